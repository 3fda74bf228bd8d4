/**
 * In-place block updates, as {@code spec/block.md} defines them. Start at {@link
 * org.puffling.block.BlockUpdate}. {@code ListFile} reads the commands, {@code Planner} turns them
 * into steps, {@code Rehearsal} tries those without writing, and {@code Execution} carries them
 * out. The packages below this one read images, order transfers and make updates.
 */
@NullMarked
package org.puffling.block;

import org.jspecify.annotations.NullMarked;
