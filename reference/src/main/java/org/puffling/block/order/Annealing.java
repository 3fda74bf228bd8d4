package org.puffling.block.order;

import static org.puffling.block.order.StashUse.FEE;
import static org.puffling.block.order.StashUse.OVERLAP_SHARE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.puffling.block.order.TransferGraph.Edge;

/**
 * Simulated annealing over the order of one tangle. It moves one vertex at a time, and takes a move
 * for the worse with a chance that falls as it cools.
 *
 * <p>Few moves change the peak itself, so it is a poor guide. Instead every position charges
 * <i>rent</i> for each block held there, the more the nearer it is to the peak. The cost of a move
 * then depends only on the edges of the vertex that moves. Holding a block from start to end costs
 * 1 in rent.
 */
final class Annealing {
  /** A sweep works 1 for each edge and 2 for each vertex. These limits stand in for a clock. */
  private static final long MAX_WORK = 200_000_000;

  private static final int MAX_ROUNDS = 5_000;
  private static final int ROUNDS_PER_VERTEX = 50;
  private static final int SWEEPS_PER_ROUND = 3;

  /** The first temperature, in mean edge weights: heavy edges have to come loose too. */
  private static final double HOT = 1;

  /** The last one, in median edge weights: light edges have to settle too. */
  private static final double COLD = 0.03;

  /** The part of the rent that is set anew in each round. More would make the peak swing about. */
  private static final double RENT_CHANGE = 0.02;

  /** Evenly spread samples of the exponential distribution, to spare a logarithm for each move. */
  private static final double[] LUCK =
      IntStream.range(0, 1024).mapToDouble(i -> -StrictMath.log((i + 0.5) / 1024)).toArray();

  private final TransferGraph graph;
  private final Timeline timeline;
  private final SplittableRandom random = new SplittableRandom(1);

  /** For each vertex the other ends of its edges, and their weights: negative where it writes. */
  private final int[][] neighbors;

  private final double[][] weights;
  private final long[] held;

  /** The rent for one block at all positions before this one. */
  private final double[] rentBefore;

  private Annealing(TransferGraph graph) {
    this.graph = graph;
    timeline = new Timeline(graph.size());
    neighbors = new int[graph.size()][];
    weights = new double[graph.size()][];
    for (int index = 0; index < graph.size(); index++) {
      int vertex = index;
      List<Edge> edges = graph.edgesAt(vertex);
      neighbors[vertex] = edges.stream().mapToInt(edge -> edge.otherEnd(vertex)).toArray();
      weights[vertex] =
          edges.stream()
              .mapToDouble(e -> e.reader() == vertex ? e.weight() : -e.weight())
              .toArray();
    }
    held = new long[graph.size()];
    rentBefore = new double[graph.size() + 1];
    Arrays.setAll(rentBefore, position -> (double) position / graph.size());
  }

  /** An order for each tangle, in no figure worse than the order of its vertices' numbers. */
  static List<List<Integer>> ofAll(List<TransferGraph> tangles) {
    long size =
        tangles.stream()
            .filter(t -> t.size() > 1)
            .mapToLong(t -> t.edges().size() + 2L * t.size())
            .sum();
    long rounds = Math.min(MAX_ROUNDS, MAX_WORK / Math.max(1, SWEEPS_PER_ROUND * size));
    return tangles.parallelStream()
        .map(tangle -> tangle.size() == 1 ? List.of(0) : new Annealing(tangle).run(rounds))
        .toList();
  }

  private List<Integer> run(long maxRounds) {
    long rounds = Math.min(maxRounds, (long) ROUNDS_PER_VERTEX * graph.size());
    long[] ascending = graph.edges().stream().mapToLong(Edge::weight).sorted().toArray();
    double hot = HOT * Arrays.stream(ascending).average().orElseThrow();
    double cold = COLD * ascending[(ascending.length - 1) / 2];
    int[] best = timeline.settle().clone();
    StashUse start = StashUse.of(graph, best, held);
    StashUse use = start;
    double bestScore = start.score();
    for (int round = 0; round < rounds; round++) {
      double temperature = hot * StrictMath.pow(cold / hot, (double) round / rounds);
      adjustRent(use.peakBlocks());
      for (int sweep = 0; sweep < SWEEPS_PER_ROUND; sweep++) {
        for (int vertex = 0; vertex < graph.size(); vertex++) {
          tryMove(vertex, temperature, use.peakBlocks());
        }
      }
      int[] positions = timeline.settle();
      use = StashUse.of(graph, positions, held);
      if (use.isWithin(start) && use.score() < bestScore) {
        bestScore = use.score();
        best = positions.clone();
      }
    }
    List<Integer> order = orderOf(best);
    return graph.size() > Polishing.MAX_VERTICES
        ? order
        : Polishing.of(graph, order, start, SWEEPS_PER_ROUND * rounds);
  }

  private static List<Integer> orderOf(int[] positions) {
    return IntStream.range(0, positions.length)
        .boxed()
        .sorted(Comparator.comparingInt(vertex -> positions[vertex]))
        .toList();
  }

  private void adjustRent(long peak) {
    double[] wanted = new double[held.length + 1];
    for (int position = 0; position < held.length; position++) {
      double fullness = (double) held[position] / peak;
      wanted[position + 1] = wanted[position] + square(square(square(fullness)));
    }
    for (int position = 0; position < wanted.length; position++) {
      double share = wanted[position] / wanted[held.length];
      rentBefore[position] += RENT_CHANGE * (share - rentBefore[position]);
    }
  }

  private static double square(double value) {
    return value * value;
  }

  /** Offers the vertex a time near one of its neighbors, or near its own. */
  private void tryMove(int vertex, double temperature, long peak) {
    int[] others = neighbors[vertex];
    long dice = random.nextLong();
    int pick = (int) (((dice >>> 32) * (others.length + 1)) >> 32);
    long from = timeline.timeOf(vertex);
    long anchor = pick == others.length ? from : timeline.timeOf(others[pick]);
    long to = timeline.near(anchor, random.nextLong());
    double luck = temperature * LUCK[(int) dice & (LUCK.length - 1)];
    if (cost(vertex, to, peak) - cost(vertex, from, peak) <= luck) {
      timeline.move(vertex, to);
    }
  }

  /** Fee and rent for the edges that run backward if the vertex has this time. */
  private double cost(int vertex, long time, long peak) {
    int position = Timeline.positionAt(time);
    long copy = graph.overlapCopyBlocks(vertex);
    double cost = copy == 0 ? 0 : OVERLAP_SHARE * Math.max(0, held[position] + copy - peak);
    for (int index = 0; index < neighbors[vertex].length; index++) {
      long otherTime = timeline.timeOf(neighbors[vertex][index]);
      int other = Timeline.positionAt(otherTime);
      double weight = weights[vertex][index];
      if (weight > 0 && otherTime <= time) {
        cost += weight * (FEE + rentBefore[position + 1] - rentBefore[other]);
      } else if (weight < 0 && time <= otherTime) {
        cost -= weight * (FEE + rentBefore[other + 1] - rentBefore[position]);
      }
    }
    return cost;
  }
}
