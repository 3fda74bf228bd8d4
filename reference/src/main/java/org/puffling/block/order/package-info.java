/**
 * The order of an update's transfers, as {@code spec/block-order.md} defines it. Start at {@link
 * org.puffling.block.order.Ordering}, which names the steps, and go on to {@link
 * org.puffling.block.order.Schedule}, which says what to stash and when.
 */
@NullMarked
package org.puffling.block.order;

import org.jspecify.annotations.NullMarked;
