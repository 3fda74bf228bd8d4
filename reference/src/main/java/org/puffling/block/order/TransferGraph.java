package org.puffling.block.order;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.puffling.block.RangeSet;
import org.puffling.block.RangeSet.Range;

/** A vertex for each transfer, and an edge wherever one should run before another (ORDER-GRAPH). */
final class TransferGraph {
  /** The reader needs {@code blocks}, which the writer destroys. They are in the reader's order. */
  record Edge(int reader, int writer, RangeSet blocks) {
    long weight() {
      return blocks.size();
    }

    int otherEnd(int vertex) {
      return vertex == reader ? writer : reader;
    }
  }

  private final List<Edge> edges;
  private final List<List<Edge>> edgesAt = new ArrayList<>();
  private final long[] overlapCopyBlocks;

  private TransferGraph(List<Edge> edges, long[] overlapCopyBlocks) {
    this.edges = edges;
    this.overlapCopyBlocks = overlapCopyBlocks;
    while (edgesAt.size() < overlapCopyBlocks.length) {
      edgesAt.add(new ArrayList<>());
    }
    for (Edge edge : edges) {
      edgesAt.get(edge.reader()).add(edge);
      edgesAt.get(edge.writer()).add(edge);
    }
  }

  static TransferGraph of(List<Transfer> transfers) {
    Writers writers = new Writers(transfers);
    List<Edge> edges = new ArrayList<>();
    for (int reader = 0; reader < transfers.size(); reader++) {
      Map<Integer, List<Range>> sharedByWriter = new TreeMap<>();
      for (Range read : transfers.get(reader).source().ranges()) {
        for (Writers.Write write : writers.meeting(read)) {
          int start = Math.max(read.start(), write.range().start());
          int end = Math.min(read.end(), write.range().end());
          sharedByWriter
              .computeIfAbsent(write.writer(), unused -> new ArrayList<>())
              .add(new Range(start, end));
        }
      }
      // A transfer has its whole source in hand before it writes, so it is never in its own way.
      sharedByWriter.remove(reader);
      for (Map.Entry<Integer, List<Range>> shared : sharedByWriter.entrySet()) {
        edges.add(new Edge(reader, shared.getKey(), RangeSet.of(shared.getValue())));
      }
    }
    return new TransferGraph(
        edges, transfers.stream().mapToLong(Transfer::overlapCopyBlocks).toArray());
  }

  /** The graph among {@code vertices}, each numbered by its place in that list. */
  TransferGraph among(List<Integer> vertices) {
    Map<Integer, Integer> numbers = new HashMap<>();
    vertices.forEach(vertex -> numbers.put(vertex, numbers.size()));
    List<Edge> inner = new ArrayList<>();
    for (int number = 0; number < vertices.size(); number++) {
      for (Edge edge : edgesAt(vertices.get(number))) {
        Integer writer = numbers.get(edge.writer());
        if (writer != null && writer != number) {
          inner.add(new Edge(number, writer, edge.blocks()));
        }
      }
    }
    return new TransferGraph(inner, vertices.stream().mapToLong(this::overlapCopyBlocks).toArray());
  }

  int size() {
    return edgesAt.size();
  }

  List<Edge> edges() {
    return edges;
  }

  /** The edges in which {@code vertex} reads or writes. */
  List<Edge> edgesAt(int vertex) {
    return edgesAt.get(vertex);
  }

  long overlapCopyBlocks(int vertex) {
    return overlapCopyBlocks[vertex];
  }

  /** The edges whose writer comes first in {@code order}. Every cycle has one. */
  List<Edge> backwardEdges(List<Integer> order) {
    int[] positions = positionsIn(order);
    return edges.stream().filter(e -> positions[e.writer()] < positions[e.reader()]).toList();
  }

  static int[] positionsIn(List<Integer> order) {
    int[] positions = new int[order.size()];
    for (int position = 0; position < positions.length; position++) {
      positions[order.get(position)] = position;
    }
    return positions;
  }
}
