package org.puffling.bsdiff;

/**
 * Estimates, in sixteenths of a bit, of what the parts of a patch take once compressed. They are
 * rough, and need only rank the choices rightly.
 */
final class Costs {
  private static final int BIT = 16;

  static final int NEW_EXTRA_BYTE = 7 * BIT;
  private static final int PREDICTED_EXTRA_BYTE = 2 * BIT;
  static final int EXTRA_LENGTH = 6 * BIT;
  private static final int TRIPLE = 20 * BIT;
  private static final int SEEK_BIT = 20;
  private static final int NEW_DIFFERENCE = 9 * BIT;
  private static final int REPEATED_DIFFERENCE = 4 * BIT;
  private static final int END_OF_ZEROS = 5 * BIT;
  private static final int ZERO_AFTER = BIT;
  private static final int ZERO_SOON = 4;
  private static final int CONTEXT = 2;
  private static final int CONTEXT_BITS = 16;

  /** The byte that followed each context last time. */
  private final byte[] predictions = new byte[1 << CONTEXT_BITS];

  static int triple(int seek) {
    return TRIPLE + SEEK_BIT * (Integer.SIZE - Integer.numberOfLeadingZeros(Math.abs(seek)));
  }

  int extraByte(byte[] target, int position) {
    int context = 0;
    for (int i = Math.max(0, position - CONTEXT); i < position; i++) {
      context = (context << 8) | (target[i] & 0xFF);
    }
    int slot = (context * 0x9E3779B1) >>> (Integer.SIZE - CONTEXT_BITS);
    boolean predicted = predictions[slot] == target[position];
    predictions[slot] = target[position];
    return predicted ? PREDICTED_EXTRA_BYTE : NEW_EXTRA_BYTE;
  }

  /** The cost of a match's diff bytes, one after the other. */
  static final class DiffBytes {
    private int recent;
    private int zeros = 16;

    int zeros() {
      return zeros;
    }

    int next(int difference) {
      if (difference == 0) {
        zeros++;
        return zeros == 1 ? ZERO_AFTER : zeros < 16 ? ZERO_SOON : 0;
      }
      boolean repeated = false;
      for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
        repeated |= ((recent >>> shift) & 0xFF) == difference;
      }
      int cost = (repeated ? REPEATED_DIFFERENCE : NEW_DIFFERENCE) + (zeros > 0 ? END_OF_ZEROS : 0);
      if (!repeated) {
        recent = (recent << Byte.SIZE) | difference;
      }
      zeros = 0;
      return cost;
    }
  }
}
