/**
 * Output files that appear whole or not at all. Begin with {@link
 * org.puffling.conformance.output.Outputs}.
 */
@Internal
@NullMarked
package org.puffling.conformance.output;

import org.jspecify.annotations.NullMarked;
import org.puffling.io.Internal;
