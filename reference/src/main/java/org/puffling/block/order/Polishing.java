package org.puffling.block.order;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The last steps for a small tangle, where a single transfer makes much of the peak and rent is a
 * rough guide. It judges each move by counting the whole stash again, and puts up with a loss that
 * shrinks to nothing.
 */
final class Polishing {
  static final int MAX_VERTICES = 200;

  /** The loss that the first move may bring, in shares of one vertex in the score. */
  private static final double TOLERANCE = 1;

  private Polishing() {}

  /** The best order that it meets within {@code limit}, to which {@code start} has to keep. */
  static List<Integer> of(TransferGraph graph, List<Integer> start, StashUse limit, long moves) {
    SplittableRandom random = new SplittableRandom(1);
    List<Integer> order = start;
    List<Integer> best = start;
    double score = StashUse.of(graph, start).score();
    double bestScore = score;
    for (long left = moves; left > 0; left--) {
      List<Integer> moved = new ArrayList<>(order);
      Integer vertex = moved.remove(random.nextInt(graph.size()));
      moved.add(random.nextInt(graph.size()), vertex);
      StashUse use = StashUse.of(graph, moved);
      double tolerance = TOLERANCE / graph.size() * random.nextDouble() * left / moves;
      if (use.score() <= score * (1 + tolerance)) {
        order = moved;
        score = use.score();
      }
      if (use.score() < bestScore && use.isWithin(limit)) {
        best = moved;
        bestScore = use.score();
      }
    }
    return best;
  }
}
