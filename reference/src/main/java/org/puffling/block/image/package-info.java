/**
 * Partition images and the files in them, as {@code spec/block-image.md} defines them. Start at
 * {@link org.puffling.block.image.Image}. A {@link org.puffling.block.image.BlockMap} comes from a
 * map file or from {@link org.puffling.block.image.Ext4}.
 */
@Internal
@NullMarked
package org.puffling.block.image;

import org.jspecify.annotations.NullMarked;
import org.puffling.io.Internal;
