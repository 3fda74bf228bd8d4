package org.puffling.block.order;

import java.util.ArrayList;
import java.util.List;
import org.puffling.block.RangeSet;
import org.puffling.block.order.TransferGraph.Edge;
import org.puffling.io.Internal;

/**
 * An order made safe. Each edge that runs backward is broken in one of two ways (ORDER-CYCLE): its
 * blocks are stashed before the writer runs, or the reader does without them.
 *
 * @param droppedBlocks how many source blocks the readers have lost in all
 */
@Internal
public record Schedule(List<Step> steps, long droppedBlocks) {
  /** The transfer with this index, less what it has lost, and what to stash just before it. */
  public record Step(int index, Transfer transfer, List<Saved> saved) {}

  /** Blocks for the later transfer with the index {@code reader}, in the order of its source. */
  public record Saved(int reader, RangeSet blocks) {}

  /** Stashes what fits in {@code cacheBlocks}, overlap copies included, and drops the rest. */
  public static Schedule of(List<Transfer> transfers, List<Integer> order, long cacheBlocks) {
    return stashing(transfers, CacheLimit.trim(transfers, order, cacheBlocks), order);
  }

  /** For version 1, which has neither stashes nor overlap copies. */
  public static Schedule withoutStashes(List<Transfer> transfers, List<Integer> order) {
    DroppedBlocks dropped = new DroppedBlocks(transfers);
    for (Edge edge : TransferGraph.of(transfers).backwardEdges(order)) {
      dropped.add(edge.reader(), edge.blocks());
    }
    return stashing(transfers, dropped.remainingTransfers(), order);
  }

  /** Has each writer stash the blocks of the edges that still run backward after trimming. */
  private static Schedule stashing(
      List<Transfer> whole, List<Transfer> trimmed, List<Integer> order) {
    List<Step> steps =
        order.stream()
            .map(index -> new Step(index, trimmed.get(index), new ArrayList<>()))
            .toList();
    int[] positions = TransferGraph.positionsIn(order);
    for (Edge edge : TransferGraph.of(trimmed).backwardEdges(order)) {
      steps.get(positions[edge.writer()]).saved().add(new Saved(edge.reader(), edge.blocks()));
    }
    return new Schedule(steps, sourceBlocks(whole) - sourceBlocks(trimmed));
  }

  private static long sourceBlocks(List<Transfer> transfers) {
    return transfers.stream().mapToLong(transfer -> transfer.source().size()).sum();
  }
}
