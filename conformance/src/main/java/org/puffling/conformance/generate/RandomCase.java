package org.puffling.conformance.generate;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.puffling.conformance.run.Result;
import org.puffling.conformance.run.Runner;
import org.puffling.conformance.suite.Case;
import org.puffling.conformance.suite.Expectation;
import org.puffling.io.Parallel;

/** All that it takes to make a case again. Neither the other kinds nor their cases bear on it. */
record RandomCase(Kind kind, long seed, int number) {
  private static final Expectation NOTHING = new Expectation.Success(Map.of(), List.of());

  String id() {
    return kind.topic() + "/" + number;
  }

  Case generate() {
    return kind.generator().apply(choices()).named(id(), "Generated from the seed " + seed);
  }

  /** A case that passes keeps none of its files, so that a long run fits in memory. */
  Result run(Runner runner) throws IOException {
    Result result = runner.run(generate());
    Case full = result.testCase();
    Case bare = new Case(id(), full.rules(), full.origin(), full.command(), Map.of(), NOTHING);
    return result.passed() ? new Result(bare, result.verdict(), result.detail()) : result;
  }

  /** The result of the simplest case found that fails with the same verdict, on the same rule. */
  Result shrink(Result failure, Runner runner) throws IOException {
    Choices choices = choices();
    Draft original = kind.generator().apply(choices);
    String origin = "Shrunk from " + id() + " of the seed " + seed;
    Deque<Result> failures = new ArrayDeque<>(List.of(failure));
    Parallel.Work<Draft, Boolean> fails =
        draft -> {
          if (!draft.rule().equals(original.rule())) {
            return false;
          }
          Result result = runner.run(draft.named(id(), origin));
          return result.verdict() == failure.verdict() && failures.add(result);
        };
    new Shrinker(kind.generator(), choices.made(), fails).shrink();
    return failures.getLast();
  }

  /** Seeds that are close would begin with the same choices, so they are stirred first. */
  private Choices choices() {
    return Choices.random(stir(stir(stir(seed) + kind.topic().hashCode()) + number));
  }

  private static long stir(long value) {
    long product = value * 0x9E3779B97F4A7C15L; // 2^64 divided by the golden ratio.
    return product ^ (product >>> 32);
  }
}
