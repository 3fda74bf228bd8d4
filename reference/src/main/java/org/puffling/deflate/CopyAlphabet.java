package org.puffling.deflate;

import java.util.Arrays;

/**
 * How a copy's length or distance is split into a symbol and extra bits (DEFLATE-COPY). A symbol
 * stands for its base, and the extra bits that follow it are added.
 */
final class CopyAlphabet {
  static final int MAX_LENGTH = 258;
  static final int MAX_DISTANCE = 32_768;

  static final CopyAlphabet LENGTHS =
      new CopyAlphabet(
          257,
          MAX_LENGTH,
          new int[] {
            3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 15, 17, 19, 23, 27, 31, 35, 43, 51, 59, 67, 83, 99,
            115, 131, 163, 195, 227, 258
          },
          new int[] {
            0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 5, 5, 5, 5, 0
          });

  static final CopyAlphabet DISTANCES =
      new CopyAlphabet(
          0,
          MAX_DISTANCE,
          new int[] {
            1, 2, 3, 4, 5, 7, 9, 13, 17, 25, 33, 49, 65, 97, 129, 193, 257, 385, 513, 769, 1025,
            1537, 2049, 3073, 4097, 6145, 8193, 12289, 16385, 24577
          },
          new int[] {
            0, 0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 8, 9, 9, 10, 10, 11, 11, 12,
            12, 13, 13
          });

  private final int firstSymbol;
  private final int[] bases;
  private final int[] extraBits;
  private final byte[] indexByValue;

  private CopyAlphabet(int firstSymbol, int maxValue, int[] bases, int[] extraBits) {
    this.firstSymbol = firstSymbol;
    this.bases = bases;
    this.extraBits = extraBits;
    indexByValue = new byte[maxValue + 1];
    // Length 258 is in reach of two symbols. The later one, 285, wins (PUFF-LENGTH-258).
    for (int index = 0; index < bases.length; index++) {
      Arrays.fill(indexByValue, bases[index], bases[index] + (1 << extraBits[index]), (byte) index);
    }
  }

  /** The last symbol that has a meaning. The fixed codes have two more of each kind. */
  int lastSymbol() {
    return firstSymbol + bases.length - 1;
  }

  int base(int symbol) {
    return bases[symbol - firstSymbol];
  }

  int extraBits(int symbol) {
    return extraBits[symbol - firstSymbol];
  }

  int symbolOf(int value) {
    return firstSymbol + indexByValue[value];
  }
}
