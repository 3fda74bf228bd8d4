package org.puffling.conformance.run;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.suite.Suite;

/** The cases have to pass a correct port, and to fail a program that does no work. */
class FairCasesTest {
  @Test
  void passAPortThatKeepsItsProgressElsewhere() throws IOException {
    Implementation port =
        words -> {
          Stream<String> elsewhere = Stream.of("--stash-dir", words.get(2) + ".own");
          return Implementation.REFERENCE.run(Stream.concat(words.stream(), elsewhere).toList());
        };
    for (Result result : run(port, "block/resume")) {
      assertTrue(result.passed(), result.testCase().id() + ": " + result.detail());
    }
  }

  @Test
  void failAProgramThatDoesNothing() throws IOException {
    for (Result result : run(words -> new Outcome(0, "", null), "*")) {
      assertFalse(result.passed(), result.testCase().id());
    }
  }

  private static List<Result> run(Implementation implementation, String only) throws IOException {
    Suite suite = Suite.read(Path.of(System.getProperty("puffling.home"), "corpora"));
    List<Result> results = new Runner(implementation).run(suite.only(List.of(only)).cases());
    assertFalse(results.isEmpty());
    return results;
  }
}
