package org.puffling.bsdiff.match;

import static org.puffling.bsdiff.match.Shard.CELL_BYTES;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.puffling.io.Parallel;

/** Finds where bytes of the target stand in the source, by binary search of its sorted suffixes. */
final class SourceIndex {
  static final int NOT_FOUND = -1;

  /** How many suffixes on each side of the longest match may compete with it by being nearer. */
  private static final int RIVALS = 24;

  /** Bounds the work of one search in repetitive data. A match itself may run on. */
  private static final int MAX_COMPARED_BYTES = 1 << 16;

  private static final int SAMPLE_SPACING_BYTES = 256;

  /** Target bytes outside equal stretches count as much from this fraction of the source on. */
  private static final int MUCH_DIVISOR = 256;

  /** From this size on, two cores sort a shard each. More shards would slow every search. */
  private static final int MIN_SPLIT_BYTES = 1 << 20;

  private final byte[] source;
  private final List<Shard> shards;
  private final EqualStretches stretches;

  /** An index of every suffix. */
  SourceIndex(byte[] source) {
    this(
        source, List.of(new Shard(source, cellStarts(source, start -> true))), EqualStretches.NONE);
  }

  private SourceIndex(byte[] source, List<Shard> shards, EqualStretches stretches) {
    this.source = source;
    this.shards = shards;
    this.stretches = stretches;
  }

  /** An index for this target alone. What that copies in long stretches is not sorted. */
  static SourceIndex forTarget(byte[] source, byte[] target) throws IOException {
    EqualStretches stretches = EqualStretches.find(source, target);
    BitSet wholesale = stretches.wholesale();
    // What is copied once may be copied again with changes. Samples find that, if much is left.
    boolean muchIsLeft = target.length - stretches.targetBytes() > source.length / MUCH_DIVISOR;
    int[] cells =
        cellStarts(
            source, start -> (muchIsLeft && isSample(start)) || !coversCell(wholesale, start));
    int half = cells.length / 2;
    List<int[]> shares =
        cells.length < MIN_SPLIT_BYTES / CELL_BYTES
            ? List.of(cells)
            : List.of(Arrays.copyOf(cells, half), Arrays.copyOfRange(cells, half, cells.length));
    return new SourceIndex(
        source, Parallel.map(shares, share -> new Shard(source, share)), stretches);
  }

  /**
   * An index that has only samples of the {@code wholesale} bytes. They are close enough for the
   * chooser to look back from one to the last.
   */
  static SourceIndex sparse(byte[] source, BitSet wholesale) {
    // With over half of the source indexed, the time saved is not worth the matches missed.
    if (wholesale.cardinality() < source.length / 2) {
      return new SourceIndex(source);
    }
    int[] cells = cellStarts(source, start -> isSample(start) || !coversCell(wholesale, start));
    return new SourceIndex(source, List.of(new Shard(source, cells)), EqualStretches.NONE);
  }

  /**
   * The source position of a long exact match for the target at {@code start}, weighed against the
   * seek from {@code near}. It is at least a seed long, or else {@link #NOT_FOUND}.
   */
  int find(byte[] target, int start, int near) {
    Search search = new Search(target, start, near);
    int copiedFrom = stretches.sourceOf(start);
    if (copiedFrom != NOT_FOUND) {
      search.weigh(copiedFrom);
    }
    long seed = SeedFilter.seed(target, start);
    for (Shard shard : shards) {
      if (shard.mayHave(seed)) {
        search.weighNeighbours(shard);
      }
    }
    return search.best;
  }

  /** How many bytes are equal from these positions on, up to {@code limit} or the source's end. */
  static int commonLength(byte[] source, int sourceAt, byte[] target, int targetAt, int limit) {
    int most = Math.min(limit, source.length - sourceAt);
    int equal =
        Arrays.mismatch(source, sourceAt, sourceAt + most, target, targetAt, targetAt + most);
    return equal < 0 ? most : equal;
  }

  private static int[] cellStarts(byte[] source, IntPredicate wanted) {
    int cells = (source.length + CELL_BYTES - 1) / CELL_BYTES;
    return IntStream.range(0, cells).map(cell -> cell * CELL_BYTES).filter(wanted).toArray();
  }

  private static boolean isSample(int cellStart) {
    return cellStart % SAMPLE_SPACING_BYTES == 0;
  }

  /** Looks only at the cell's ends, since the bits come in long runs. */
  private static boolean coversCell(BitSet bytes, int start) {
    return bytes.get(start) && bytes.get(start + CELL_BYTES - 1);
  }

  /** The best match so far for one position of the target. */
  private final class Search {
    private final byte[] target;
    private final int start;
    private final int near;
    private final int limit;
    private int best = NOT_FOUND;
    private int bestGain = Integer.MIN_VALUE;

    Search(byte[] target, int start, int near) {
      this.target = target;
      this.start = start;
      this.near = near;
      this.limit = Math.min(target.length - start, MAX_COMPARED_BYTES);
    }

    /** Matches only get shorter on both sides of where the target would be sorted in. */
    void weighNeighbours(Shard shard) {
      int rank = shard.rank(target, start, limit);
      int below = rank - 1;
      while (below >= Math.max(0, rank - RIVALS) && weigh(shard.suffix(below))) {
        below--;
      }
      int above = rank;
      while (above < Math.min(shard.size(), rank + RIVALS) && weigh(shard.suffix(above))) {
        above++;
      }
    }

    /** Returns false if no match of this length could win, however near. */
    boolean weigh(int sourceAt) {
      int length = commonLength(source, sourceAt, target, start, limit);
      int saving = length * Costs.TYPICAL_EXTRA_BYTE;
      if (length < SeedFilter.SEED_BYTES || saving - Costs.triple(0) <= bestGain) {
        return false;
      }
      int gain = saving - Costs.triple(sourceAt - near);
      if (gain > bestGain) {
        best = sourceAt;
        bestGain = gain;
      }
      return true;
    }
  }
}
