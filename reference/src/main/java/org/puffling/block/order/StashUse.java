package org.puffling.block.order;

import java.util.List;
import org.puffling.block.order.TransferGraph.Edge;

/**
 * What an order needs of the stash, in blocks (ORDER-STASH).
 *
 * @param totalBlocks all that is stashed, a block counting once for each of its readers
 * @param peakBlocks the most that is held while any one transfer runs
 * @param peakWithOverlapBlocks the same, with the copy of a source that meets its own target
 */
public record StashUse(long totalBlocks, long peakBlocks, long peakWithOverlapBlocks) {
  /** What a block of the total counts in the {@link #score}, beside one of the peak. */
  static final double FEE = 0.25;

  /** The same for a block of the peak with overlap copies. */
  static final double OVERLAP_SHARE = 0.25;

  /** Counts for vertices at these positions, and fills in what is held at each position. */
  static StashUse of(TransferGraph graph, int[] positions, long[] held) {
    long[] change = new long[graph.size() + 1];
    long total = 0;
    for (Edge edge : graph.edges()) {
      if (positions[edge.writer()] < positions[edge.reader()]) {
        total += edge.weight();
        change[positions[edge.writer()]] += edge.weight();
        change[positions[edge.reader()] + 1] -= edge.weight();
      }
    }
    long peak = 0;
    for (int position = 0; position < graph.size(); position++) {
      held[position] = change[position] + (position == 0 ? 0 : held[position - 1]);
      peak = Math.max(peak, held[position]);
    }
    long withOverlap = 0;
    for (int vertex = 0; vertex < graph.size(); vertex++) {
      withOverlap =
          Math.max(withOverlap, held[positions[vertex]] + graph.overlapCopyBlocks(vertex));
    }
    return new StashUse(total, peak, withOverlap);
  }

  static StashUse of(TransferGraph graph, List<Integer> order) {
    return of(graph, TransferGraph.positionsIn(order), new long[graph.size()]);
  }

  /** The three figures in one, which the search for a better order lowers. */
  double score() {
    return peakBlocks + FEE * totalBlocks + OVERLAP_SHARE * peakWithOverlapBlocks;
  }

  /** Whether none of the three figures is above the other's. */
  boolean isWithin(StashUse other) {
    return totalBlocks <= other.totalBlocks
        && peakBlocks <= other.peakBlocks
        && peakWithOverlapBlocks <= other.peakWithOverlapBlocks;
  }
}
