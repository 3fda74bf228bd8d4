package org.puffling.bsdiff.match;

import java.util.Arrays;

/**
 * The sorted suffixes of some <i>cells</i> of the source. They are sorted as if the bytes between
 * the cells were not there, so a search may miss a match that runs into a gap.
 */
final class Shard {
  static final int CELL_BYTES = 16;

  private final byte[] source;
  private final int[] suffixes;
  private final SeedFilter seeds;
  private final Signposts signposts;

  /** {@code cellStarts} ascend. Only the source's last cell can be short. */
  Shard(byte[] source, int[] cellStarts) {
    this.source = source;
    byte[] text = join(source, cellStarts);
    suffixes = SuffixSort.sort(text);
    Arrays.setAll(suffixes, i -> cellStarts[suffixes[i] / CELL_BYTES] + suffixes[i] % CELL_BYTES);
    seeds = new SeedFilter(text);
    signposts = new Signposts(source, suffixes);
  }

  boolean mayHave(long seed) {
    return seeds.mayHave(seed);
  }

  int size() {
    return suffixes.length;
  }

  /** The source position of the suffix that has this rank. */
  int suffix(int rank) {
    return suffixes[rank];
  }

  /** How many suffixes are smaller than the {@code length} target bytes at {@code start}. */
  int rank(byte[] target, int start, int length) {
    long key = Signposts.key(target, start);
    int low = signposts.low(key);
    int high = signposts.high(key);
    while (low < high) {
      int middle = (low + high) >>> 1;
      int suffix = suffixes[middle];
      if (Arrays.compareUnsigned(source, suffix, source.length, target, start, start + length)
          < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static byte[] join(byte[] source, int[] cellStarts) {
    if (cellStarts.length == 0) {
      return new byte[0];
    }
    int last = cellStarts.length - 1;
    byte[] text =
        new byte[last * CELL_BYTES + Math.min(CELL_BYTES, source.length - cellStarts[last])];
    for (int cell = 0; cell <= last; cell++) {
      int at = cell * CELL_BYTES;
      System.arraycopy(source, cellStarts[cell], text, at, Math.min(CELL_BYTES, text.length - at));
    }
    return text;
  }
}
