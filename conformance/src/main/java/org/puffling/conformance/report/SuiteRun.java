package org.puffling.conformance.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.puffling.conformance.command.Text;
import org.puffling.conformance.report.Report.Entry;
import org.puffling.conformance.report.Report.Group;
import org.puffling.conformance.report.Report.Note;
import org.puffling.conformance.report.Report.Status;
import org.puffling.conformance.run.Result;
import org.puffling.conformance.run.Verdict;
import org.puffling.conformance.suite.Case;
import org.puffling.conformance.suite.RuleIndex;
import org.puffling.io.Internal;

/**
 * The results of a run of the suite, and what they mean in the light of what the user expects.
 *
 * @param runAgain gives the command that runs one case alone
 */
@Internal
public record SuiteRun(
    List<Result> results,
    RuleIndex spec,
    KnownFailures known,
    boolean skipUnsupported,
    Function<Case, String> runAgain) {

  /** A run fails too if its list of known failures is out of date, or if it skipped every case. */
  public boolean succeeded() {
    return results.stream().noneMatch(result -> statusOf(result) == Status.FAILED)
        && results.stream().anyMatch(result -> statusOf(result) != Status.SKIPPED)
        && known.nowPassing(results).isEmpty();
  }

  /** The cases under their main rules, in the order of the specification. */
  public Report report(String subject) {
    Map<String, List<Entry>> byRule = new LinkedHashMap<>();
    spec.rules().keySet().forEach(id -> byRule.put(id, new ArrayList<>()));
    for (Result result : results) {
      byRule.computeIfAbsent(mainRule(result), id -> new ArrayList<>()).add(entryOf(result));
    }
    List<Group> groups = new ArrayList<>();
    byRule.forEach((id, entries) -> groups.add(new Group(id, ruleText(id), entries)));
    groups.removeIf(group -> group.entries().isEmpty());
    List<Entry> stale =
        known.nowPassing(results).stream()
            .map(item -> failure(item.glob(), "now-passes", item.describe("passes; remove it")))
            .toList();
    if (!stale.isEmpty()) {
      groups.add(new Group("Known failures that now pass", "", stale));
    }
    return new Report("Puffling conformance", subject, groups);
  }

  Status statusOf(Result result) {
    if (result.passed()) {
      return Status.PASSED;
    } else if (known.has(result.testCase())) {
      return Status.KNOWN_FAILURE;
    }
    return skipUnsupported && result.verdict() == Verdict.UNSUPPORTED
        ? Status.SKIPPED
        : Status.FAILED;
  }

  Entry entryOf(Result result) {
    Case testCase = result.testCase();
    String verdict = Text.word(result.verdict());
    List<Note> notes =
        result.passed()
            ? List.of()
            : List.of(
                new Note(verdict, result.detail()),
                new Note("operation", String.join(" ", testCase.command())),
                new Note("rules", String.join(", ", testCase.rules())),
                new Note("run again", runAgain.apply(testCase)));
    return new Entry(testCase.id(), statusOf(result), verdict, notes);
  }

  static String mainRule(Result result) {
    return result.testCase().rules().get(0);
  }

  /** A rule's place and text. */
  String ruleText(String id) {
    RuleIndex.Entry rule = spec.rules().get(id);
    return rule == null
        ? id + " is not in the specification"
        : "%s (spec/%s.md, %s)\n%s"
            .formatted(id, rule.chapter(), rule.number(), withoutLinks(rule.text()));
  }

  private static String withoutLinks(String markdown) {
    return markdown.replaceAll("\\[([^]]+)]\\([^)]+\\)", "$1");
  }

  private static Entry failure(String name, String result, String detail) {
    return new Entry(name, Status.FAILED, result, List.of(new Note(result, detail)));
  }
}
