package org.puffling.deflate;

import java.io.IOException;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;

/** Finds where the blocks of a deflate stream end, which only decoding them can tell. */
@Internal
public final class BlockScanner {
  private final BitReader in;
  private final PuffWriter discarded = new PuffWriter();

  /** For the stream that begins with byte {@code byteOffset} of the file. */
  public BlockScanner(ByteSource file, long byteOffset) throws IOException {
    in = new BitReader(file, 8 * byteOffset, 8 * file.size());
  }

  /** The next block. One that is damaged or cut short is refused. */
  public Block next() throws IOException {
    long bitOffset = in.bitOffset();
    BlockPuffer block = new BlockPuffer(in, discarded);
    block.puffHeader();
    long puffByteLength = 0;
    for (boolean ended = false; !ended; discarded.clear()) {
      ended = block.puffBody(Puffer.PIECE_BYTES);
      puffByteLength += discarded.size();
    }
    return new Block(
        new BitExtent(bitOffset, in.bitOffset() - bitOffset),
        block.type(),
        block.isFinal(),
        puffByteLength,
        block.loss());
  }

  /** The first byte that has not been examined. */
  public long byteOffset() {
    return (in.bitOffset() + 7) / 8;
  }
}
