/**
 * Random inputs, built from the grammar of each format together with the result that they must
 * give. Nothing here calls the reference. Start at {@code Choices}.
 */
@Internal
@NullMarked
package org.puffling.conformance.generate;

import org.jspecify.annotations.NullMarked;
import org.puffling.io.Internal;
