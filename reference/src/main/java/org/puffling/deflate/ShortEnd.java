package org.puffling.deflate;

import static org.puffling.deflate.BlockCodes.END_OF_BLOCK;
import static org.puffling.deflate.CopyAlphabet.DISTANCES;
import static org.puffling.deflate.CopyAlphabet.LENGTHS;

import java.io.IOException;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;

/**
 * Tells whether the original may misread an extent that ends with a certain block (PUF1-SHORT-END).
 * Before each symbol it wants to see as many bits as the code's longest has, and it goes wrong
 * where the extent's bytes have fewer left.
 */
@Internal
public final class ShortEnd {
  private static final int MIN_BLOCK_BITS = 16;
  private static final int MIN_BODY_BITS = 6;

  private ShortEnd() {}

  /** {@code block} is a valid fixed or dynamic block of {@code file}. */
  public static boolean isIn(ByteSource file, BitExtent block) throws IOException {
    BitReader in = new BitReader(file, block.bitOffset(), block.bitEnd());
    BlockPuffer header = new BlockPuffer(in, new PuffWriter());
    header.puffHeader();
    return block.bitLength() < MIN_BLOCK_BITS
        || block.bitEnd() - in.bitOffset() < MIN_BODY_BITS
        || hasLateSymbol(in, header.codes(), (block.bitEnd() + 7) / 8 * 8);
  }

  private static boolean hasLateSymbol(BitReader in, BlockCodes codes, long visibleBitEnd)
      throws IOException {
    int endBits = codes.literalLength().length(END_OF_BLOCK);
    int maxBits = codes.literalLength().maxLength();
    int maxDistanceBits = codes.distance().maxLength();
    if (2 * endBits + 1 >= maxBits && endBits + 1 >= maxDistanceBits) {
      return false; // The end-of-block code alone keeps every symbol far enough from the end.
    }
    DecodeTable literalLengths = new DecodeTable(codes.literalLength());
    DecodeTable distances = new DecodeTable(codes.distance());
    while (true) {
      boolean isLate = visibleBitEnd - in.bitOffset() < maxBits;
      int symbol = literalLengths.decode(in);
      if (isLate && codes.literalLength().length(symbol) > endBits) {
        return true;
      } else if (symbol == END_OF_BLOCK) {
        return false;
      } else if (symbol > END_OF_BLOCK) {
        in.read(LENGTHS.extraBits(symbol));
        if (visibleBitEnd - in.bitOffset() < maxDistanceBits) {
          return true;
        }
        in.read(DISTANCES.extraBits(distances.decode(in)));
      }
    }
  }
}
