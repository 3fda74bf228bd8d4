/**
 * Runs cases on an implementation and judges what it did. Begin with {@link
 * org.puffling.conformance.run.Runner}.
 */
@NullMarked
package org.puffling.conformance.run;

import org.jspecify.annotations.NullMarked;
