package org.puffling.block.order;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.puffling.io.Internal;

/** Chooses the order of transfers. The same transfers always give the same order. */
@Internal
public final class Ordering {
  private Ordering() {}

  /** The indexes of the transfers, in the order in which to run them. */
  public static List<Integer> of(List<Transfer> transfers, Effort effort) {
    return of(TransferGraph.of(transfers), effort);
  }

  static List<Integer> of(TransferGraph graph, Effort effort) {
    List<Integer> order = LowStashOrder.of(graph, GreedyOrder.of(graph));
    return effort == Effort.QUICK ? order : improve(graph, order);
  }

  /** Neither taking the tangles apart nor annealing one raises any figure of the stash. */
  private static List<Integer> improve(TransferGraph graph, List<Integer> start) {
    int[] positions = TransferGraph.positionsIn(start);
    List<List<Integer>> tangles = Tangles.of(graph);
    List<TransferGraph> parts = new ArrayList<>();
    for (List<Integer> tangle : tangles) {
      tangle.sort(Comparator.comparingInt(vertex -> positions[vertex]));
      parts.add(graph.among(tangle));
    }
    List<List<Integer>> annealed = Annealing.ofAll(parts);
    List<Integer> order = new ArrayList<>();
    for (int index = 0; index < tangles.size(); index++) {
      annealed.get(index).stream().map(tangles.get(index)::get).forEach(order::add);
    }
    return order;
  }
}
