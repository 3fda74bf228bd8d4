package org.puffling.bsdiff.match;

import org.puffling.io.LittleEndian;

/**
 * Finds where a match goes on after a small insertion or deletion, when too many bytes have changed
 * for the index to find it. That is the rule in a puff stream: an edit changes the distance of each
 * later copy that reaches back over it, so few strings as long as a seed stay whole.
 *
 * <pre>
 * source     ab12cd34ef56gh78ij90
 * target  NEWab13cd35ef57gh79ij91
 *            ===x===x===x===x        12 of 16 bytes are equal, but never 6 in a row
 * </pre>
 */
final class NearMatch {
  /** So many bytes are compared at each place. */
  static final int PROBE_BYTES = 2 * Long.BYTES;

  /** How far to look on each side. Eight times as far makes patches only 0.1% smaller. */
  static final int REACH_BYTES = 128;

  static final int MIN_EQUAL_BYTES = 7;

  /** Another place has to beat the expected one by more than this, to pay for a triple. */
  static final int HEAD_START_BYTES = 3;

  private static final long LOW_SEVEN_BITS = 0x7F7F7F7F7F7F7F7FL;

  private NearMatch() {}

  /**
   * The first place around {@code expected} where the source is most like the target at {@code
   * start}, or {@link SourceIndex#NOT_FOUND} if none is clearly better than {@code expected}.
   */
  static int find(byte[] source, int expected, byte[] target, int start) {
    int lastPlace = source.length - PROBE_BYTES;
    if (start > target.length - PROBE_BYTES || expected < 0 || expected > lastPlace) {
      return SourceIndex.NOT_FOUND;
    }
    long front = word(target, start);
    long back = word(target, start + Long.BYTES);
    int most =
        Math.max(MIN_EQUAL_BYTES - 1, equalBytes(source, expected, front, back) + HEAD_START_BYTES);
    int best = SourceIndex.NOT_FOUND;
    int last = Math.min(expected + REACH_BYTES, lastPlace);
    for (int at = Math.max(0, expected - REACH_BYTES); at <= last && most < PROBE_BYTES; at++) {
      int equal = equalBytes(source, at, front, back);
      if (equal > most) {
        most = equal;
        best = at;
      }
    }
    return best;
  }

  private static int equalBytes(byte[] source, int at, long front, long back) {
    return zeroBytes(word(source, at) ^ front) + zeroBytes(word(source, at + Long.BYTES) ^ back);
  }

  /** The sum carries into a byte's top bit if any of its lower bits is set. */
  private static int zeroBytes(long word) {
    return Long.bitCount(~(((word & LOW_SEVEN_BITS) + LOW_SEVEN_BITS) | word | LOW_SEVEN_BITS));
  }

  private static long word(byte[] data, int position) {
    return LittleEndian.getLong(data, position);
  }
}
