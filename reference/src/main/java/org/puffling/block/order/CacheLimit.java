package org.puffling.block.order;

import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.puffling.block.RangeSet;
import org.puffling.block.order.TransferGraph.Edge;

/**
 * Plays an order through, and drops source blocks whenever the stash outgrows the cache. It gives
 * up those whose reader comes last, as they would take room for longest. Without overlap copies, no
 * other choice drops fewer.
 */
final class CacheLimit {
  private final long cacheBlocks;
  private final int[] positions;
  private final DroppedBlocks dropped;

  /** What is in the stash, the soonest needed first. */
  private final TreeSet<Edge> held;

  private long heldBlocks;

  private CacheLimit(List<Transfer> transfers, int[] positions, long cacheBlocks) {
    this.cacheBlocks = cacheBlocks;
    this.positions = positions;
    dropped = new DroppedBlocks(transfers);
    held =
        new TreeSet<>(
            Comparator.<Edge>comparingInt(edge -> positions[edge.reader()])
                .thenComparingInt(Edge::writer));
  }

  /** The transfers, less the source blocks that do not fit. */
  static List<Transfer> trim(List<Transfer> transfers, List<Integer> order, long cacheBlocks) {
    TransferGraph graph = TransferGraph.of(transfers);
    CacheLimit limit = new CacheLimit(transfers, TransferGraph.positionsIn(order), cacheBlocks);
    order.forEach(index -> limit.run(index, graph.edgesAt(index)));
    return limit.dropped.remainingTransfers();
  }

  private void run(int index, List<Edge> edges) {
    for (Edge edge : edges) {
      if (positions[edge.reader()] > positions[index]) {
        held.add(edge);
        heldBlocks += edge.weight();
      }
    }
    evict(heldBlocks - cacheBlocks);
    makeRoomForOverlapCopy(index);
    while (!held.isEmpty() && held.first().reader() == index) {
      heldBlocks -= held.first().weight();
      held.pollFirst();
    }
  }

  private void makeRoomForOverlapCopy(int index) {
    Transfer transfer = dropped.remaining(index);
    long excess = heldBlocks + transfer.overlapCopyBlocks() - cacheBlocks;
    if (excess <= 0) {
      return;
    }
    // A stashed block of this very transfer takes room twice: in its stash, and in the copy.
    long own = held.stream().takeWhile(e -> e.reader() == index).mapToLong(Edge::weight).sum();
    long twice = Math.min(own, (excess + 1) / 2);
    long once = Math.max(0, excess - 2 * twice);
    RangeSet overlap = transfer.source().intersect(transfer.target());
    if (overlap.size() <= twice + once) {
      dropped.add(index, overlap);
      return;
    }
    for (long left = twice; left > 0; ) {
      left -= shrink(held.first(), left);
    }
    long fromOthers = Math.min(once, heldBlocks);
    evict(fromOthers);
    dropped.add(index, overlap.slice(0, once - fromOthers));
  }

  private void evict(long blocks) {
    for (long left = blocks; left > 0; ) {
      left -= shrink(held.last(), left);
    }
  }

  /** Drops up to {@code maxBlocks} from the end of a stash, and returns how many. */
  private long shrink(Edge edge, long maxBlocks) {
    long count = Math.min(maxBlocks, edge.weight());
    long kept = edge.weight() - count;
    dropped.add(edge.reader(), edge.blocks().slice(kept, edge.weight()));
    held.remove(edge);
    heldBlocks -= count;
    if (kept > 0) {
      held.add(new Edge(edge.reader(), edge.writer(), edge.blocks().slice(0, kept)));
    }
    return count;
  }
}
