package org.puffling.deflate;

import java.io.IOException;

/**
 * A speed trick: decodes a short code by one look-up of the next few bits. A code of n bits fills
 * every entry whose lowest n bits are its own. The rare long codes go the obvious way.
 */
final class DecodeTable {
  private static final int MAX_INDEX_BITS = 11;
  static final int LENGTH_BITS = 4;
  static final int LENGTH_MASK = (1 << LENGTH_BITS) - 1;

  private final HuffmanCode code;
  private final int indexBits;

  /** A symbol above the length of its code, or 0 where no short code fits. */
  final short[] entries;

  DecodeTable(HuffmanCode code) {
    this.code = code;
    indexBits = Math.min(code.maxLength(), MAX_INDEX_BITS);
    entries = new short[1 << indexBits];
    for (int symbol = 0; symbol < code.symbolCount(); symbol++) {
      int length = code.length(symbol);
      if (length > 0 && length <= indexBits) {
        for (int index = code.sentBits(symbol); index < entries.length; index += 1 << length) {
          entries[index] = (short) ((symbol << LENGTH_BITS) | length);
        }
      }
    }
  }

  /** The same as {@link HuffmanCode#decode}. */
  int decode(BitReader in) throws IOException {
    int entry = entries[in.peek(indexBits)];
    if (entry == 0) {
      return code.decode(in);
    }
    in.skip(entry & LENGTH_MASK);
    return entry >> LENGTH_BITS;
  }
}
