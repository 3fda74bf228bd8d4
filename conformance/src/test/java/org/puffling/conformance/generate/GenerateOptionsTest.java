package org.puffling.conformance.generate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.run.Implementation;
import org.puffling.conformance.run.Result;
import org.puffling.conformance.run.Runner;
import org.puffling.conformance.run.Verdict;
import org.puffling.conformance.suite.Case;
import org.puffling.conformance.suite.CaseWriter;
import org.puffling.conformance.suite.Suite;
import picocli.CommandLine;

class GenerateOptionsTest {
  private static final Runner REFERENCE = new Runner(Implementation.REFERENCE);

  /** A patcher that loses every byte after the 20th. */
  private static final Runner FAULTY =
      new Runner(
          words -> {
            Outcome outcome = Implementation.REFERENCE.run(words);
            Path target = Path.of(words.get(3));
            if (Files.size(target) > 20) {
              Files.write(target, Arrays.copyOf(Files.readAllBytes(target), 20));
            }
            return outcome;
          });

  @TempDir Path folder;

  @Test
  void theReferencePassesEveryKind() throws IOException {
    List<Result> results = options(400).run(List.of(), REFERENCE, 2);
    assertEquals(400, results.size());
    assertEquals(List.of(), results.stream().filter(result -> !result.passed()).toList());
  }

  @Test
  void aProgramThatDoesNothingPassesNoKind() throws IOException {
    Runner idle = new Runner(words -> new Outcome(0, "", null));
    assertTrue(options(40).run(List.of(), idle, 2).stream().noneMatch(Result::passed));
  }

  @Test
  void aSeedGivesTheSameCaseWhichSurvivesSaving() throws IOException {
    for (Kind kind : Kind.ALL) {
      assertEquals(saved(kind, 1), saved(kind, 1));
      assertNotEquals(saved(kind, 1), saved(kind, 2));
    }
    assertTrue(REFERENCE.run(Suite.read(folder).cases()).stream().allMatch(Result::passed));
  }

  @Test
  void shrinksAFailureToItsEdgeAndSavesItBesideEarlierOnes() throws IOException {
    for (String topic : List.of("bsdiff/random-patch-seed-1/", "bsdiff/random-patch-seed-1-2/")) {
      GenerateOptions options = options(20);
      List<Result> results = options.run(List.of("bsdiff/random-patch"), FAULTY, 2);
      Result first = results.stream().filter(each -> !each.passed()).findFirst().orElseThrow();
      assertTrue(first.detail().contains("new differs at byte 20"), first.detail());

      Case saved = Suite.read(folder).only(List.of(topic)).cases().get(0);
      assertEquals(
          " --corpora " + folder + " --only " + saved.id(), options.wordsFor(first.testCase()));
      assertEquals(Verdict.WRONG_OUTPUT, FAULTY.run(saved).verdict());
      Runner measuring =
          new Runner(
              words -> {
                Outcome outcome = Implementation.REFERENCE.run(words);
                assertEquals(0, Files.size(Path.of(words.get(1))));
                assertEquals(21, Files.size(Path.of(words.get(3))));
                return outcome;
              });
      assertTrue(measuring.run(saved).passed());
    }
  }

  private String saved(Kind kind, int number) throws IOException {
    String id = CaseWriter.save(new RandomCase(kind, 1, number).generate(), kind.topic(), folder);
    String json = Files.readString(folder.resolve("cases/" + id.replaceFirst("/\\d+$", ".json")));
    return json.substring(json.indexOf("inputs"));
  }

  private GenerateOptions options(int count) {
    return CommandLine.populateCommand(
        new GenerateOptions(), "--generate=" + count, "--seed=1", "--save=" + folder);
  }
}
