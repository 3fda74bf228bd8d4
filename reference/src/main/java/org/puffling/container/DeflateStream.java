package org.puffling.container;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.puffling.deflate.Block;
import org.puffling.io.Internal;
import org.puffling.io.RefusedInputException;

/**
 * What a header announces, and as much of it as could be read.
 *
 * @param name the zip entry's or gzip member's, or empty
 * @param byteOffset where the compressed data begins
 * @param blocks the whole blocks before any trouble. A stored zip entry has none, and no trouble
 * @param trouble why the stream was not read to its final block: an {@link
 *     org.puffling.io.InvalidInputException} for damage, and otherwise a feature such as encryption
 */
@Internal
public record DeflateStream(
    FileType container,
    String name,
    long headerByteOffset,
    long byteOffset,
    List<Block> blocks,
    @Nullable RefusedInputException trouble) {
  /** The first byte after the blocks. */
  public long byteEnd() {
    return blocks.isEmpty()
        ? byteOffset
        : (blocks.get(blocks.size() - 1).extent().bitEnd() + 7) / 8;
  }
}
