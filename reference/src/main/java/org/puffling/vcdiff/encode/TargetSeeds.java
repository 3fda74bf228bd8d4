package org.puffling.vcdiff.encode;

/** Finds where the window itself had the 4 bytes at a position, the latest places first. */
final class TargetSeeds {
  static final int SEED_BYTES = 4;

  private static final int MAX_SLOTS = 1 << 20;

  private final byte[] window;

  /** Both hold positions plus 1. The second is a ring, so chains reach back only as far as it. */
  private final int[] heads;

  private final int[] earlier;

  TargetSeeds(byte[] window) {
    this.window = window;
    heads = new int[Math.min(MAX_SLOTS, 2 * Integer.highestOneBit(window.length | 1))];
    earlier = new int[heads.length];
  }

  /** Positions have to be added in rising order. */
  void add(int at) {
    if (at + SEED_BYTES <= window.length) {
      earlier[at & (earlier.length - 1)] = heads[slot(at)];
      heads[slot(at)] = at + 1;
    }
  }

  /** Fills {@code positions} with candidates before {@code at}, and counts them. */
  int find(int at, long[] positions) {
    int count = 0;
    int candidate = heads[slot(at)] - 1;
    while (candidate >= 0 && count < positions.length) {
      positions[count++] = candidate;
      candidate =
          at - candidate < earlier.length ? earlier[candidate & (earlier.length - 1)] - 1 : -1;
    }
    return count;
  }

  private int slot(int at) {
    int seed = 0;
    for (int i = 0; i < SEED_BYTES; i++) {
      seed = (seed << 8) | (window[at + i] & 0xFF);
    }
    return ((seed * 0x9E3779B1) >>> 12) & (heads.length - 1);
  }
}
