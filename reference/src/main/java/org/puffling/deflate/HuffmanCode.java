package org.puffling.deflate;

import static org.puffling.deflate.DeflateRule.DEFLATE_CODE;
import static org.puffling.deflate.DeflateRule.DEFLATE_SYMBOL;

import java.io.IOException;
import java.util.function.Supplier;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Place;

/**
 * A canonical Huffman code, given by the length of each symbol's code (DEFLATE-CODE). Shorter codes
 * come first, and codes of one length count up in the order of their symbols:
 *
 * <pre>
 * symbol  0    1   2  3  4
 * length  3    2   0  1  3
 * code    110  10  -  0  111
 * </pre>
 */
final class HuffmanCode {
  static final int MAX_LENGTH_BITS = 15;
  static final int ENTRY_LENGTH_BITS = 4;
  static final int ENTRY_LENGTH_MASK = (1 << ENTRY_LENGTH_BITS) - 1;

  private final String name;
  private final byte[] lengths;

  /** By length: how many codes have it. */
  private final int[] counts = new int[MAX_LENGTH_BITS + 1];

  /**
   * By symbol: its code above its length. The code is reversed, since it is the one thing that is
   * sent highest bit first.
   */
  final int[] entries;

  private final int[] symbolsByCode;

  /** Refuses lengths that need more codes than exist. They may leave some unused. */
  HuffmanCode(String name, byte[] lengths, Supplier<Place> place) throws InvalidInputException {
    this(name, lengths);
    int unused = 1;
    for (int length = 1; length <= MAX_LENGTH_BITS; length++) {
      unused = 2 * unused - counts[length];
      if (unused < 0) {
        throw place
            .get()
            .invalid(
                DEFLATE_CODE,
                "the %s code has %d too many codes of length %d",
                name,
                -unused,
                length);
      }
    }
  }

  /** For lengths that are known to be sound. */
  HuffmanCode(String name, byte[] lengths) {
    this.name = name;
    this.lengths = lengths;
    for (byte length : lengths) {
      counts[length]++;
    }
    counts[0] = 0;

    int[] nextCode = new int[MAX_LENGTH_BITS + 1];
    int[] nextIndex = new int[MAX_LENGTH_BITS + 1];
    for (int length = 1; length <= MAX_LENGTH_BITS; length++) {
      nextCode[length] = 2 * (nextCode[length - 1] + counts[length - 1]);
      nextIndex[length] = nextIndex[length - 1] + counts[length - 1];
    }
    entries = new int[lengths.length];
    symbolsByCode = new int[lengths.length];
    for (int symbol = 0; symbol < lengths.length; symbol++) {
      int length = lengths[symbol];
      if (length > 0) {
        int sentBits = Integer.reverse(nextCode[length]++) >>> (Integer.SIZE - length);
        entries[symbol] = (sentBits << ENTRY_LENGTH_BITS) | length;
        symbolsByCode[nextIndex[length]++] = symbol;
      }
    }
  }

  String name() {
    return name;
  }

  int symbolCount() {
    return lengths.length;
  }

  /** The length of the symbol's code in bits, or 0 if it has none. */
  int length(int symbol) {
    return symbol < lengths.length ? lengths[symbol] : 0;
  }

  /** The length of the longest code in bits. */
  int maxLength() {
    int length = MAX_LENGTH_BITS;
    while (length > 0 && counts[length] == 0) {
      length--;
    }
    return length;
  }

  /** The symbol's code with its first bit lowest, as {@link BitWriter} takes it. */
  int sentBits(int symbol) {
    return entries[symbol] >>> ENTRY_LENGTH_BITS;
  }

  /** Reads one symbol, a bit at a time. {@link DecodeTable} does the same faster. */
  int decode(BitReader in) throws IOException {
    int code = 0;
    int firstCode = 0;
    int firstIndex = 0;
    int maxLength = maxLength();
    for (int length = 1; length <= maxLength; length++) {
      code = 2 * code + in.read(1);
      if (code - firstCode < counts[length]) {
        return symbolsByCode[firstIndex + code - firstCode];
      }
      firstIndex += counts[length];
      firstCode = 2 * (firstCode + counts[length]);
    }
    String bits = Integer.toBinaryString((1 << maxLength) | code).substring(1);
    throw in.placeOfLast(maxLength)
        .invalid(DEFLATE_SYMBOL, "the %s code has no symbol for the bits '%s'", name, bits);
  }
}
