package org.puffling.bsdiff;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Finds where bytes of the target stand in the source, by binary search of its sorted suffixes. */
final class SourceIndex {
  static final int NOT_FOUND = -1;

  /** How many suffixes on each side of the longest match may compete with it by being nearer. */
  private static final int RIVALS = 24;

  /** Bounds the work of one search in repetitive data. A match itself may run on. */
  private static final int MAX_COMPARED_BYTES = 1 << 16;

  private static final int SAMPLE_BYTES = 16;
  private static final int SAMPLE_SPACING_BYTES = 256;

  private final byte[] source;
  private final int[] suffixes;
  private final SeedFilter seeds;

  SourceIndex(byte[] source) {
    this(source, SuffixSort.sort(source), new SeedFilter(source));
  }

  private SourceIndex(byte[] source, int[] suffixes, SeedFilter seeds) {
    this.source = source;
    this.suffixes = suffixes;
    this.seeds = seeds;
  }

  /**
   * An index that has only samples of the {@code wholesale} bytes. They are close enough for the
   * chooser to look back from one to the last. Suffixes are sorted as if the bytes left out were
   * not there, so a search may miss a match near them, but what it finds is a true one.
   */
  static SourceIndex sparse(byte[] source, BitSet wholesale) {
    // With over half of the source indexed, the table of positions would cost more than it saves.
    if (wholesale.cardinality() < source.length / 2) {
      return new SourceIndex(source);
    }
    int[] positions =
        IntStream.range(0, source.length)
            .filter(at -> at % SAMPLE_SPACING_BYTES < SAMPLE_BYTES || !wholesale.get(at))
            .toArray();
    byte[] kept = new byte[positions.length];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = source[positions[i]];
    }
    int[] suffixes = SuffixSort.sort(kept);
    Arrays.setAll(suffixes, i -> positions[suffixes[i]]);
    return new SourceIndex(source, suffixes, new SeedFilter(kept));
  }

  /**
   * The source position of a long exact match for the target at {@code start}, weighed against the
   * seek from {@code near}. It is at least a seed long, or else {@link #NOT_FOUND}.
   */
  int find(byte[] target, int start, int near) {
    if (!seeds.mayHave(SeedFilter.seed(target, start))) {
      return NOT_FOUND;
    }
    int limit = Math.min(target.length - start, MAX_COMPARED_BYTES);
    int rank = rank(target, start, limit);
    int best = NOT_FOUND;
    int bestGain = Integer.MIN_VALUE;
    for (int step = -1; step <= 1; step += 2) {
      int i = step < 0 ? rank - 1 : rank;
      for (int tried = 0; tried < RIVALS && i >= 0 && i < suffixes.length; tried++, i += step) {
        int length = commonLength(source, suffixes[i], target, start, limit);
        int saving = length * Costs.TYPICAL_EXTRA_BYTE;
        if (length < SeedFilter.SEED_BYTES || saving - Costs.triple(0) <= bestGain) {
          break; // Matches only get shorter from here.
        }
        int gain = saving - Costs.triple(suffixes[i] - near);
        if (gain > bestGain) {
          best = suffixes[i];
          bestGain = gain;
        }
      }
    }
    return best;
  }

  /** How many bytes are equal from these positions on, up to {@code limit} or the source's end. */
  static int commonLength(byte[] source, int sourceAt, byte[] target, int targetAt, int limit) {
    int most = Math.min(limit, source.length - sourceAt);
    int equal =
        Arrays.mismatch(source, sourceAt, sourceAt + most, target, targetAt, targetAt + most);
    return equal < 0 ? most : equal;
  }

  /** How many suffixes are smaller than the {@code length} target bytes at {@code start}. */
  private int rank(byte[] target, int start, int length) {
    int low = 0;
    int high = suffixes.length;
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
}
