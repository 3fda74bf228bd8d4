package org.puffling.block.order;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToIntFunction;
import org.puffling.block.order.TransferGraph.Edge;

/**
 * Splits a graph into its strongly connected components, by Kosaraju's two searches. Every cycle
 * lies inside one, so each can be ordered alone and nothing is held from one to the next.
 */
final class Tangles {
  private record Visit(int vertex, Iterator<Edge> edges) {}

  private Tangles() {}

  /** The components, in a sequence in which every edge between two of them runs forward. */
  static List<List<Integer>> of(TransferGraph graph) {
    List<Integer> finished = new ArrayList<>();
    boolean[] seen = new boolean[graph.size()];
    for (int vertex = graph.size() - 1; vertex >= 0; vertex--) {
      finished.addAll(search(graph, vertex, Edge::writer, seen));
    }
    Collections.reverse(finished);

    List<List<Integer>> tangles = new ArrayList<>();
    boolean[] placed = new boolean[graph.size()];
    for (int vertex : finished) {
      if (!placed[vertex]) {
        tangles.add(search(graph, vertex, Edge::reader, placed));
      }
    }
    return tangles;
  }

  /** Depth first, with a stack of its own since paths are long. A vertex is listed when left. */
  private static List<Integer> search(
      TransferGraph graph, int start, ToIntFunction<Edge> towards, boolean[] seen) {
    List<Integer> finished = new ArrayList<>();
    Deque<Visit> path = new ArrayDeque<>();
    if (!seen[start]) {
      seen[start] = true;
      path.push(new Visit(start, graph.edgesAt(start).iterator()));
    }
    while (!path.isEmpty()) {
      Iterator<Edge> edges = path.element().edges();
      if (!edges.hasNext()) {
        finished.add(path.pop().vertex());
        continue;
      }
      int next = towards.applyAsInt(edges.next());
      if (!seen[next]) {
        seen[next] = true;
        path.push(new Visit(next, graph.edgesAt(next).iterator()));
      }
    }
    return finished;
  }
}
