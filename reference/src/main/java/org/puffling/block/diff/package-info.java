/**
 * Makes an in-place update from two images, as {@code spec/block-diff.md} describes. Start at
 * {@link org.puffling.block.diff.BlockDiff#write}. {@code Domains} finds what has changed and where
 * it came from, {@code CacheFitting} cuts that into ordered transfers, {@code Encoder} chooses a
 * command for each, and {@code ListBuilder} adds the stashes.
 */
@NullMarked
package org.puffling.block.diff;

import org.jspecify.annotations.NullMarked;
