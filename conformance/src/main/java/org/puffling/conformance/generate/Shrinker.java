package org.puffling.conformance.generate;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.puffling.io.Parallel;

/** Looks for fewer and smaller {@link Choices} from which a generator still makes a failure. */
final class Shrinker {
  private static final int MAX_TRIES = 1000;

  /** For a slow adapter, and for a failure that is a hang. */
  private static final Duration MAX_TIME = Duration.ofSeconds(15);

  private static final int SHORT_RUN = 8;

  private final Function<Choices, Draft> generator;
  private final Parallel.Work<Draft, Boolean> fails;
  private final Set<List<Integer>> tried = new HashSet<>();
  private final long startNanos = System.nanoTime();
  private List<Integer> best;

  Shrinker(
      Function<Choices, Draft> generator,
      List<Integer> failing,
      Parallel.Work<Draft, Boolean> fails) {
    this.generator = generator;
    this.fails = fails;
    best = failing;
  }

  /** Each draft that fails is simpler than the one that failed before it. */
  void shrink() throws IOException {
    for (List<Integer> before = List.of(); !before.equals(best); ) {
      before = best;
      // A short run of any length may be one element of a list, such as a block or a triple.
      for (int run = best.size();
          run > 0;
          run = run > 2 * SHORT_RUN ? run / 2 : Math.min(run - 1, SHORT_RUN)) {
        simplifyRuns(run);
      }
      for (int index = 0; index < best.size(); index++) {
        lower(index);
      }
    }
  }

  private void simplifyRuns(int length) throws IOException {
    for (int start = 0; start + length <= best.size(); ) {
      if (!tryInstead(start, length, List.of())
          && !tryInstead(start, length, Collections.nCopies(length, 0))) {
        start += length;
      }
    }
  }

  private void lower(int index) throws IOException {
    // A choice may pick the range of the next, as in Choices.sized. That then starts from its top.
    if (index + 1 < best.size() && best.get(index) > 0) {
      tryInstead(index, 2, List.of(best.get(index) - 1, Integer.MAX_VALUE));
    }
    for (int step = Integer.highestOneBit(best.get(index)); step > 0; step /= 2) {
      if (index < best.size() && step <= best.get(index)) {
        tryInstead(index, 1, List.of(best.get(index) - step));
      }
    }
  }

  private boolean tryInstead(int start, int length, List<Integer> replacement) throws IOException {
    if (tried.size() >= MAX_TRIES || System.nanoTime() - startNanos > MAX_TIME.toNanos()) {
      return false;
    }
    List<Integer> candidate = new ArrayList<>(best);
    candidate.subList(start, start + length).clear();
    candidate.addAll(start, replacement);
    Choices choices = Choices.replay(candidate);
    Draft draft = generator.apply(choices);
    List<Integer> made = choices.made();
    if (!isSimpler(made) || !tried.add(made) || !fails.apply(draft)) {
      return false;
    }
    best = made;
    return true;
  }

  private boolean isSimpler(List<Integer> choices) {
    return choices.size() == best.size()
        ? Arrays.compare(choices.toArray(Integer[]::new), best.toArray(Integer[]::new)) < 0
        : choices.size() < best.size();
  }
}
