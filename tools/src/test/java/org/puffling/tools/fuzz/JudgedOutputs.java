package org.puffling.tools.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.run.Implementation;
import org.puffling.conformance.run.Result;
import org.puffling.conformance.run.Runner;
import org.puffling.conformance.suite.Case;
import org.puffling.conformance.suite.Check;
import org.puffling.conformance.suite.Content;
import org.puffling.conformance.suite.Expectation;

/** Feeds a trial to the runner, as a port's library, order or extent file that a check parses. */
final class JudgedOutputs {
  private static final Map<String, Parsed> BY_CASE_ID = new HashMap<>();

  private record Parsed(Check check, String file) {}

  private JudgedOutputs() {}

  /** The case as one of the command "judge", with the reference's output among its inputs. */
  static Optional<Case> of(Case testCase) throws IOException {
    Optional<Parsed> parsed = parsed(testCase);
    if (parsed.isEmpty()) {
      return Optional.empty();
    }
    BY_CASE_ID.put(testCase.id(), parsed.get());
    Map<String, Content> files = new HashMap<>();
    if (parsed.get().check() instanceof Check.Orders orders) {
      files.put("problem", testCase.inputs().get(orders.problem()));
    }
    int outputWord = testCase.command().indexOf("@" + parsed.get().file());
    Implementation keepingTheOutput =
        words -> {
          Outcome outcome = Implementation.REFERENCE.run(words);
          files.put("output", Seeds.spelled(Files.readAllBytes(Path.of(words.get(outputWord)))));
          return outcome;
        };
    new Runner(keepingTheOutput).run(testCase);
    return Optional.of(new Case(testCase.id(), List.of(), "", List.of("judge"), files, null));
  }

  /** A verdict against the output counts as a refusal. */
  static void judge(Trial trial) throws IOException {
    Parsed parsed = BY_CASE_ID.get(trial.seed().caseId());
    Map<String, Content> inputs =
        parsed.check() instanceof Check.Orders orders
            ? Map.of(orders.problem(), Seeds.spelled(bytes(trial, "problem")))
            : Map.of();
    var expect = new Expectation.Success(Map.of(), List.of(parsed.check()));
    Implementation port =
        words -> {
          Files.write(Path.of(words.get(0)), bytes(trial, "output"));
          return new Outcome(ExitCode.DONE.number(), "", null);
        };
    Result result =
        new Runner(port)
            .run(new Case("a/b/c", List.of(), "", List.of("@" + parsed.file()), inputs, expect));
    if (!result.passed()) {
      throw new CommandException(ExitCode.REFUSED, result.detail());
    }
  }

  private static byte[] bytes(Trial trial, String name) throws IOException {
    return trial.file(name).bytes(0, Integer.MAX_VALUE);
  }

  private static Optional<Parsed> parsed(Case testCase) {
    if (testCase.expect() instanceof Expectation.Success success) {
      for (Check check : success.checks()) {
        if (check instanceof Check.Loads loads) {
          return Optional.of(new Parsed(check, loads.file()));
        } else if (check instanceof Check.Orders orders) {
          return Optional.of(new Parsed(check, orders.file()));
        } else if (check instanceof Check.Covers covers) {
          return Optional.of(new Parsed(check, covers.file()));
        }
      }
    }
    return Optional.empty();
  }
}
