package org.puffling.vcdiff;

import static org.puffling.vcdiff.VcdiffRule.VCDIFF_DJW;

import java.io.IOException;

/** A canonical Huffman code. The lengths 2, 1, 0, 2 give the codes 10, 0, none and 11. */
final class DjwCode {
  private static final int MAX_LENGTH = 20;

  private final DjwBits in;
  private final int[] countOfLength = new int[MAX_LENGTH + 1];
  private final int[] symbolsByCode;

  /** The code with these {@code lengths}, for reading from {@code in}. It may be incomplete. */
  DjwCode(byte[] lengths, DjwBits in) throws IOException {
    this.in = in;
    symbolsByCode = new int[lengths.length];
    int next = 0;
    int unusedCodes = 1;
    for (int length = 1; length <= MAX_LENGTH; length++) {
      for (int symbol = 0; symbol < lengths.length; symbol++) {
        if (lengths[symbol] == length) {
          symbolsByCode[next++] = symbol;
          countOfLength[length]++;
        }
      }
      unusedCodes = 2 * unusedCodes - countOfLength[length];
      if (unusedCodes < 0) {
        throw in.place().invalid(VCDIFF_DJW, "too many codes have the length %d", length);
      }
    }
  }

  int read() throws IOException {
    int shorterCodes = 0;
    int rank = 0; // Among the codes of this length.
    for (int length = 1; length <= MAX_LENGTH; length++) {
      rank = 2 * rank + in.bit();
      if (rank < countOfLength[length]) {
        return symbolsByCode[shorterCodes + rank];
      }
      rank -= countOfLength[length];
      shorterCodes += countOfLength[length];
    }
    throw in.place().invalid(VCDIFF_DJW, "these bits are no symbol's code");
  }
}
