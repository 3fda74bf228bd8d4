package org.puffling.block.order;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.puffling.block.order.TransferGraph.Edge;

/**
 * Rearranges an order so that stashes are made late and used early. Transfers that share an edge
 * keep their sequence, so the same blocks are stashed. Of the transfers that are ready, the one
 * that leaves least in the stash runs next.
 */
final class LowStashOrder {
  private LowStashOrder() {}

  static List<Integer> of(TransferGraph graph, List<Integer> order) {
    int[] positions = TransferGraph.positionsIn(order);
    long[] growth = new long[graph.size()];
    for (Edge edge : graph.backwardEdges(order)) {
      growth[edge.writer()] += edge.weight();
      growth[edge.reader()] -= edge.weight();
    }
    int[] waitsFor = new int[graph.size()];
    for (Edge edge : graph.edges()) {
      waitsFor[order.get(Math.max(positions[edge.reader()], positions[edge.writer()]))]++;
    }

    Queue<Integer> ready =
        new PriorityQueue<>(
            Comparator.<Integer>comparingLong(v -> growth[v]).thenComparingInt(v -> positions[v]));
    order.stream().filter(vertex -> waitsFor[vertex] == 0).forEach(ready::add);
    List<Integer> sorted = new ArrayList<>();
    while (!ready.isEmpty()) {
      int vertex = ready.remove();
      sorted.add(vertex);
      for (Edge edge : graph.edgesAt(vertex)) {
        int other = edge.otherEnd(vertex);
        if (positions[other] > positions[vertex] && --waitsFor[other] == 0) {
          ready.add(other);
        }
      }
    }
    return sorted;
  }
}
