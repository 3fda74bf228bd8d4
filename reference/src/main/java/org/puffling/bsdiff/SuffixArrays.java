package org.puffling.bsdiff;

import org.puffling.io.Internal;

/** Lets the benchmarks time the suffix sort by itself. */
@Internal
public final class SuffixArrays {
  private SuffixArrays() {}

  /** The start of each suffix of {@code text}, in ascending order. */
  public static int[] of(byte[] text) {
    return SuffixSort.sort(text);
  }
}
