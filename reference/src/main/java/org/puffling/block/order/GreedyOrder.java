package org.puffling.block.order;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.TreeSet;
import org.puffling.block.order.TransferGraph.Edge;

/**
 * An order whose backward edges, the <i>feedback arc set</i>, weigh little: the heuristic of Eades,
 * Lin and Smyth. It takes vertices out of the graph one by one, filling the order from both ends.
 */
final class GreedyOrder {
  private GreedyOrder() {}

  static List<Integer> of(TransferGraph graph) {
    // The weight of each vertex's edges to the vertices that are left.
    long[] reads = new long[graph.size()];
    long[] destroys = new long[graph.size()];
    for (Edge edge : graph.edges()) {
      reads[edge.reader()] += edge.weight();
      destroys[edge.writer()] += edge.weight();
    }
    // A vertex with edges in one direction only costs nothing at the right end, so it goes first.
    TreeSet<Integer> left =
        new TreeSet<>(
            Comparator.<Integer>comparingLong(
                    v ->
                        reads[v] == 0 || destroys[v] == 0 ? Long.MIN_VALUE : destroys[v] - reads[v])
                .thenComparingInt(v -> v));
    for (int vertex = 0; vertex < graph.size(); vertex++) {
      left.add(vertex);
    }

    List<Integer> front = new ArrayList<>();
    Deque<Integer> back = new ArrayDeque<>();
    while (!left.isEmpty()) {
      int vertex = left.first();
      left.remove(vertex);
      if (reads[vertex] == 0 && destroys[vertex] > 0) {
        back.addFirst(vertex);
      } else {
        front.add(vertex);
      }
      for (Edge edge : graph.edgesAt(vertex)) {
        int other = edge.otherEnd(vertex);
        // Its place in the set depends on its weights, so it leaves while they change.
        if (left.remove(other)) {
          long[] weights = other == edge.reader() ? reads : destroys;
          weights[other] -= edge.weight();
          left.add(other);
        }
      }
    }
    front.addAll(back);
    return front;
  }
}
