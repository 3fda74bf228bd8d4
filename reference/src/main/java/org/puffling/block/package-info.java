/**
 * In-place block updates, as {@code spec/block.md} defines them. Start at {@link
 * org.puffling.block.TransferList}. The packages below this one read images, order transfers and
 * make updates.
 */
@NullMarked
package org.puffling.block;

import org.jspecify.annotations.NullMarked;
