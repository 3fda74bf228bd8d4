package org.puffling.bsdiff.match;

import java.util.Arrays;

/** Counts which byte follows which, and prices a byte as an entropy coder would: by its rarity. */
final class Tally {
  private static final int BYTE_VALUES = 256;

  /** What one sighting adds to a count that starts at 1. */
  private static final int WEIGHT = 2;

  private static final int[] UNSEEN = new int[BYTE_VALUES];

  /** Each count less 1. A row is made when first counted in, since most patches are tiny. */
  private final int[][] counts = new int[BYTE_VALUES][];

  private final int[] totals = new int[BYTE_VALUES];

  Tally() {
    Arrays.fill(counts, UNSEEN);
    Arrays.fill(totals, BYTE_VALUES);
  }

  /** In sixteenths of a bit. */
  int cost(int previous, int value) {
    return log2(totals[previous]) - log2(1 + counts[previous][value]);
  }

  void count(int previous, int value) {
    if (totals[previous] == BYTE_VALUES) {
      counts[previous] = new int[BYTE_VALUES];
    }
    counts[previous][value] += WEIGHT;
    totals[previous] += WEIGHT;
  }

  /** A float's exponent and next four bits are about its logarithm in sixteenths, plus a bias. */
  private static int log2(int value) {
    return Float.floatToRawIntBits((float) value) >> 19;
  }
}
