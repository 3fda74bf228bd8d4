package org.puffling.bsdiff.match;

import java.util.Arrays;

/**
 * The first eight bytes of every so many sorted suffixes, side by side. A search among them stays
 * in the processor's cache, and leaves only the last few steps to the suffixes themselves.
 */
final class Signposts {
  private static final int SPACING = 32;

  private final long[] keys;
  private final int suffixCount;

  Signposts(byte[] source, int[] suffixes) {
    suffixCount = suffixes.length;
    keys = new long[(suffixCount + SPACING - 1) / SPACING];
    Arrays.setAll(keys, post -> key(source, suffixes[post * SPACING]));
  }

  /** A number that sorts as the eight bytes at {@code start} do. Past the end they count as 0. */
  static long key(byte[] data, int start) {
    long key = 0;
    for (int at = start; at < start + Long.BYTES; at++) {
      key = (key << Byte.SIZE) | (at < data.length ? data[at] & 0xFF : 0);
    }
    return key + Long.MIN_VALUE;
  }

  /** All suffixes before this rank have a smaller key. */
  int low(long key) {
    return Math.max(0, countBelow(key) - 1) * SPACING;
  }

  /** All suffixes from this rank on have a larger key. */
  int high(long key) {
    int posts = key == Long.MAX_VALUE ? keys.length : countBelow(key + 1);
    return Math.min(posts * SPACING, suffixCount);
  }

  private int countBelow(long key) {
    int low = 0;
    int high = keys.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (keys[middle] < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
