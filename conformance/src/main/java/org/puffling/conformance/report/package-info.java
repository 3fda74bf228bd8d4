/**
 * The results of a run, for people to read. Begin with {@link
 * org.puffling.conformance.report.TerminalReport}.
 */
@NullMarked
package org.puffling.conformance.report;

import org.jspecify.annotations.NullMarked;
