package org.puffling.deflate;

import org.jspecify.annotations.Nullable;
import org.puffling.io.Internal;
import org.puffling.io.InvalidInputException;

/**
 * A valid deflate block that a {@link BlockScanner} has found.
 *
 * @param loss why the block has no puffed form, if it has none
 */
@Internal
public record Block(
    BitExtent extent,
    BlockType type,
    boolean isFinal,
    long puffByteLength,
    @Nullable InvalidInputException loss) {
  /** Whether the block is Huffman-coded and has a puffed form. */
  public boolean isWorthPuffing() {
    return loss == null && type != BlockType.STORED;
  }
}
