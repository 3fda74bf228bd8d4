/**
 * Makes an in-place update from two images, as {@code spec/block-diff.md} describes. Start at
 * {@link org.puffling.block.diff.BlockDiff}, whose last method names the steps in order.
 */
@NullMarked
package org.puffling.block.diff;

import org.jspecify.annotations.NullMarked;
