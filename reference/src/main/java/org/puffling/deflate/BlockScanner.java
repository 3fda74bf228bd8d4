package org.puffling.deflate;

import java.io.IOException;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;

/** Finds where the blocks of a deflate stream end, which only decoding them can tell. */
@Internal
public final class BlockScanner {
  private static final int MAX_CODE_LENGTH_CODE_BITS = 7;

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
    long bodyBitOffset = in.bitOffset();
    long puffByteLength = 0;
    for (boolean ended = false; !ended; discarded.clear()) {
      ended = block.puffBody(Puffer.PIECE_BYTES);
      puffByteLength += discarded.size();
    }
    return new Block(
        new BitExtent(bitOffset, in.bitOffset() - bitOffset),
        block.type().toString(),
        block.isFinal(),
        puffByteLength,
        block.loss(),
        hasShortEnd(block, in.bitOffset() - bodyBitOffset));
  }

  /** The first byte that has not been examined. */
  public long byteOffset() {
    return (in.bitOffset() + 7) / 8;
  }

  /**
   * PUF1-SHORT-END. The original wants to see as many bits as a code's longest has before it reads
   * a symbol, and goes wrong where the extent has fewer left.
   */
  private static boolean hasShortEnd(BlockPuffer block, long bodyBits) {
    BlockCodes codes = block.codes();
    int endBits = codes.literalLength().length(BlockCodes.END_OF_BLOCK);
    return 2 * endBits + 1 < codes.literalLength().maxLength()
        || block.bitsSinceLastDistance() < codes.distance().maxLength()
        || bodyBits + 1 < MAX_CODE_LENGTH_CODE_BITS;
  }
}
