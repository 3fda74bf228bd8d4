/**
 * The results of a run, for people and programs to read, and the failures that are known. Begin
 * with {@link org.puffling.conformance.report.TerminalReport}.
 */
@Internal
@NullMarked
package org.puffling.conformance.report;

import org.jspecify.annotations.NullMarked;
import org.puffling.io.Internal;
