package org.puffling.bsdiff.match;

/**
 * Estimates, in sixteenths of a bit, of what the parts of a patch take once compressed. They need
 * only rank the choices rightly. The prices of bytes adapt to the data, as a compressor does: text
 * is cheap as extra bytes, and moved machine code is cheap as differences.
 */
final class Costs {
  private static final int BIT = 16;

  /** What a byte of a match saves, where nothing more is known of it. */
  static final int TYPICAL_EXTRA_BYTE = 7 * BIT;

  /** For an extra length that is not 0. */
  static final int EXTRA_LENGTH = 6 * BIT;

  private static final int TRIPLE = 26 * BIT;
  private static final int SEEK_BIT = 7 * BIT / 4;

  private static final int PREDICTED_EXTRA_BYTE = 2 * BIT;
  private static final int REPEATED_DIFFERENCE = 4 * BIT;

  /** A run of zero differences costs this much to begin and to end, whatever its length. */
  private static final int START_OF_ZEROS = BIT;

  private static final int END_OF_ZEROS = 7 * BIT / 2;

  /** How far the codecs fall short of a {@link Tally}, for each byte. */
  private static final int EXTRA_OVERHEAD = BIT / 2;

  private static final int DIFF_OVERHEAD = 3 * BIT / 2;

  private static final int PREDICTION_SLOT_BITS = 16;

  private final Tally extraBytes = new Tally();
  private final Tally differences = new Tally();

  /** The byte that last followed each three bytes, by their hash. */
  private final byte[] predictions = new byte[1 << PREDICTION_SLOT_BITS];

  static int triple(int seek) {
    return TRIPLE + SEEK_BIT * (Integer.SIZE - Integer.numberOfLeadingZeros(Math.abs(seek)));
  }

  /** Prices a target byte as an extra byte, and learns from it. */
  int extraByte(byte[] target, int position) {
    int context = 0;
    for (int i = Math.max(0, position - 3); i < position; i++) {
      context = (context << Byte.SIZE) | (target[i] & 0xFF);
    }
    int slot = (context * 0x9E3779B1) >>> (Integer.SIZE - PREDICTION_SLOT_BITS);
    boolean predicted = predictions[slot] == target[position];
    predictions[slot] = target[position];

    int cost = extraBytes.cost(context & 0xFF, target[position] & 0xFF) + EXTRA_OVERHEAD;
    extraBytes.count(context & 0xFF, target[position] & 0xFF);
    return predicted ? Math.min(cost, PREDICTED_EXTRA_BYTE) : cost;
  }

  /** Prices the diff bytes of one match, one after the other. */
  final class DiffBytes {
    /** The last four differences that were new and not 0, a byte each. */
    private int recent;

    private int previous;
    private int latest;
    private int zeros;

    int next(int difference) {
      previous = latest;
      latest = difference;
      if (difference == 0) {
        zeros++;
        return previous == 0 ? 0 : START_OF_ZEROS;
      }
      zeros = 0;
      int cost = differences.cost(previous, difference) + DIFF_OVERHEAD;
      if (isRecent(difference)) {
        cost = Math.min(cost, REPEATED_DIFFERENCE);
      } else {
        recent = (recent << Byte.SIZE) | difference;
      }
      return previous == 0 ? cost + END_OF_ZEROS : cost;
    }

    /** Says that the latest difference will probably be in the patch, so its like get cheaper. */
    void learn() {
      if (previous != 0 || latest != 0) {
        differences.count(previous, latest);
      }
    }

    /** How many differences in a row have been 0. */
    int zeros() {
      return zeros;
    }

    private boolean isRecent(int difference) {
      for (int rest = recent; rest != 0; rest >>>= Byte.SIZE) {
        if ((rest & 0xFF) == difference) {
          return true;
        }
      }
      return false;
    }
  }
}
