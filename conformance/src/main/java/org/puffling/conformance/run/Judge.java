package org.puffling.conformance.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.suite.Case;
import org.puffling.conformance.suite.Check;
import org.puffling.conformance.suite.Content;
import org.puffling.conformance.suite.Expectation;
import org.puffling.conformance.suite.ExpectedFile;

/** Holds what an implementation did in {@code folder} against what the case expects. */
record Judge(Case testCase, CaseFolder folder, Implementation implementation) {
  void judge(Outcome outcome) throws IOException, Failure {
    judge(testCase.expect(), outcome);
  }

  private void judge(Expectation expect, Outcome outcome) throws IOException, Failure {
    if (expect instanceof Expectation.Choice choice) {
      judgeChoice(choice, outcome);
    } else if (expect instanceof Expectation.Refusal refusal) {
      // The limits are ours, so only the reference is held to them.
      if (outcome.is(ExitCode.DONE) && !refusal.outputs().isEmpty() && !isReference()) {
        requireFiles(refusal.outputs());
      } else {
        judgeRefusal(refusal, outcome);
        requireUntouched();
      }
    } else if (expect instanceof Expectation.Success success) {
      if (!outcome.is(ExitCode.DONE)) {
        throw unexpected(outcome, "success");
      }
      requireFiles(success.outputs());
      for (Check check : success.checks()) {
        require(check);
      }
    }
  }

  private void judgeChoice(Expectation.Choice choice, Outcome outcome) throws IOException, Failure {
    try {
      judge(choice.reference(), outcome);
    } catch (Failure unlikeTheReference) {
      if (isReference()) {
        throw unlikeTheReference;
      }
      judge(choice.port(), outcome);
    }
  }

  private void judgeRefusal(Expectation.Refusal refusal, Outcome outcome) throws Failure {
    String expected = "exit code " + refusal.exitCode().number() + " under " + refusal.rule();
    String rule = outcome.ruleId();
    // A port that has a feature which we lack may go on to find the input invalid.
    boolean portKnowsMore = rule == null && outcome.is(ExitCode.REFUSED);
    if (!outcome.is(refusal.exitCode()) && !portKnowsMore) {
      throw unexpected(outcome, expected);
    }
    if (rule != null && !rule.equals(refusal.rule())) {
      throw new Failure(Verdict.BAD_REFUSAL, "expected " + expected + ", got " + describe(outcome));
    }
    if (rule != null) {
      judgeMessage(refusal, folder.shorten(outcome.message()));
    }
  }

  /** The message is "FILE: POSITION: RULE: DETAIL". Only the reference names a rule. */
  private static void judgeMessage(Expectation.Refusal refusal, String message) throws Failure {
    String rule = ": " + refusal.rule() + ": ";
    if (!refusal.at().isEmpty() && !message.startsWith(refusal.at() + rule)) {
      throw new Failure(
          Verdict.BAD_REFUSAL, "expected the fault at " + refusal.at() + ", got " + message);
    }
    int from = message.indexOf(rule) + rule.length();
    for (String value : refusal.values()) {
      // As a whole word: neither 13 nor -3 states 3.
      Matcher word =
          Pattern.compile("(?<![\\w-])" + Pattern.quote(value) + "(?!\\w)").matcher(message);
      if (from > message.length() || !word.find(from)) {
        throw new Failure(
            Verdict.BAD_REFUSAL, "expected the values " + refusal.values() + ", got " + message);
      }
      from = word.end();
    }
  }

  private void requireUntouched() throws IOException, Failure {
    try {
      requireFiles(testCase.inputs());
    } catch (Failure changed) {
      throw new Failure(Verdict.BAD_REFUSAL, "an input has changed: " + changed.detail());
    }
    for (String name : folder.names()) {
      if (testCase.inputs().keySet().stream().noneMatch(input -> Path.of(input).startsWith(name))) {
        throw new Failure(Verdict.BAD_REFUSAL, name + " is left behind");
      }
    }
  }

  private void require(Check check) throws IOException, Failure {
    if (check instanceof Check.Then then) {
      requireThen(then, Implementation.REFERENCE, "the reference");
    } else if (check instanceof Check.Again again) {
      requireThen(again.then(), implementation, "it");
    } else if (check instanceof Check.Noted noted) {
      if (isReference() && folder.keepsAttributes()) {
        requireThen(noted.then(), implementation, "it");
      }
    } else if (check instanceof Check.Absent absent) {
      if (folder.names().contains(absent.file())) {
        throw Failure.wrongOutput(absent.file() + " is left behind");
      }
    } else if (check instanceof Check.StartsWith start) {
      file(start.file()).requireStart(start.content());
    } else if (check instanceof Check.AtMost limit) {
      file(limit.file()).requireAtMost(limit.bytes());
    } else if (check instanceof Check.Loads loads) {
      LoadedLibrary.require(loads, file(loads.file()));
    } else if (check instanceof Check.Part part) {
      file(part.file()).requirePart(part.offset(), part.digest());
    } else if (check instanceof Check.Orders orders) {
      Content problem = testCase.inputs().get(orders.problem());
      if (problem == null) {
        throw Failure.wrongOutput("the case has no input " + orders.problem());
      }
      new OrderAudit(problem).require(file(orders.file()), orders);
    } else if (check instanceof Check.Covers covers) {
      file(covers.file()).requireCover(covers.content());
    } else {
      throw new IllegalArgumentException("nothing judges " + check);
    }
  }

  private void requireThen(Check.Then then, Implementation second, String name)
      throws IOException, Failure {
    String step = name + " then ran '" + String.join(" ", then.command()) + "': ";
    Outcome outcome = second.run(folder.words(then.command()));
    if (!outcome.is(ExitCode.DONE)) {
      throw Failure.wrongOutput(step + describe(outcome));
    }
    try {
      requireFiles(then.outputs());
    } catch (Failure wrong) {
      throw Failure.wrongOutput(step + wrong.detail());
    }
  }

  private void requireFiles(Map<String, ? extends ExpectedFile> files) throws IOException, Failure {
    for (Map.Entry<String, ? extends ExpectedFile> expected : files.entrySet()) {
      file(expected.getKey()).requireEqual(expected.getValue());
    }
  }

  private boolean isReference() {
    return implementation.equals(Implementation.REFERENCE);
  }

  private JudgedFile file(String name) throws Failure {
    return JudgedFile.of(name, folder.file(name));
  }

  private Failure unexpected(Outcome outcome, String expected) {
    return new Failure(verdictOn(outcome), "expected " + expected + ", got " + describe(outcome));
  }

  private static Verdict verdictOn(Outcome unexpected) {
    if (unexpected.isTimedOut()) {
      return Verdict.TIMED_OUT;
    } else if (unexpected.is(ExitCode.DONE)) {
      return Verdict.ACCEPTED;
    } else if (unexpected.is(ExitCode.REFUSED)) {
      return Verdict.REFUSED;
    }
    return unexpected.is(ExitCode.UNSUPPORTED) ? Verdict.UNSUPPORTED : Verdict.CRASHED;
  }

  private String describe(Outcome outcome) {
    return folder.shorten(outcome.describe());
  }
}
