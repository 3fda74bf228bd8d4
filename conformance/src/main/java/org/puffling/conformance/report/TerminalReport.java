package org.puffling.conformance.report;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.puffling.conformance.command.Text;
import org.puffling.conformance.report.Report.Note;
import org.puffling.conformance.report.Report.Status;
import org.puffling.conformance.run.Result;
import org.puffling.conformance.run.Verdict;
import org.puffling.io.Internal;

/** Explains the failures of a run, and ends with a table by chapter. */
@Internal
public record TerminalReport(SuiteRun run, Writer out) {
  private static final int MAX_EXPLAINED_FAILURES = 20;

  public void write() throws IOException {
    List<Result> failures =
        run.results().stream().filter(result -> run.statusOf(result) == Status.FAILED).toList();
    if (failures.size() <= MAX_EXPLAINED_FAILURES) {
      explain(failures);
    } else {
      writeManyFailures(failures);
    }
    writeTable();
    if (!failures.isEmpty()) {
      line(
          failures.stream()
              .collect(groupingBy(Result::verdict, TreeMap::new, counting()))
              .entrySet()
              .stream()
              .map(count -> count.getValue() + " " + Text.word(count.getKey()))
              .collect(joining(", ", "Failed: ", "")));
    }
    for (KnownFailures.Item item : run.known().nowPassing(run.results())) {
      line(item.describe("now passes; remove it from the list"));
    }
    for (KnownFailures.Item item : run.known().unmatched()) {
      line(item.describe("matches no case"));
    }
  }

  /** One fault fails many cases. So of many failures, the first for each rule is explained. */
  private void writeManyFailures(List<Result> failures) throws IOException {
    Set<String> rules = new HashSet<>();
    List<Result> explained = new ArrayList<>();
    Map<String, Integer> unsupported = new TreeMap<>();
    for (Result failure : failures) {
      if (failure.verdict() == Verdict.UNSUPPORTED) {
        unsupported.merge(failure.testCase().operation(), 1, Integer::sum);
      } else if (explained.size() < MAX_EXPLAINED_FAILURES
          && rules.add(SuiteRun.mainRule(failure))) {
        explained.add(failure);
      } else {
        line("FAILED " + failure.testCase().id() + " (" + Text.word(failure.verdict()) + ")");
      }
    }
    for (Map.Entry<String, Integer> operation : unsupported.entrySet()) {
      line(
          "FAILED %s cases of %s (unsupported; see --skip-unsupported)"
              .formatted(operation.getValue(), operation.getKey()));
    }
    line("");
    explain(explained);
  }

  private void explain(List<Result> failures) throws IOException {
    for (Result failure : failures) {
      line("FAILED " + failure.testCase().id());
      for (Note note : run.entryOf(failure).notes()) {
        item(note.label(), note.text());
      }
      item("rule", run.ruleText(SuiteRun.mainRule(failure)));
      line("");
    }
  }

  private void item(String label, String text) throws IOException {
    String shownLabel = label;
    for (String line : text.lines().toList()) {
      line("  %-13s %s".formatted(shownLabel, line.replace('\t', ' ')).stripTrailing());
      shownLabel = "";
    }
  }

  private void writeTable() throws IOException {
    Map<String, List<Result>> rows =
        run.results().stream()
            .collect(
                groupingBy(result -> result.testCase().chapter(), LinkedHashMap::new, toList()));
    Map<String, Status> columns = new LinkedHashMap<>();
    columns.put("Passed", Status.PASSED);
    columns.put("Failed", Status.FAILED);
    if (count(run.results(), Status.KNOWN_FAILURE) > 0) {
      columns.put("Known", Status.KNOWN_FAILURE);
    }
    if (count(run.results(), Status.SKIPPED) > 0) {
      columns.put("Skipped", Status.SKIPPED);
    }
    row("Chapter", "Cases", List.copyOf(columns.keySet()));
    for (Map.Entry<String, List<Result>> chapter : rows.entrySet()) {
      row(chapter.getKey(), chapter.getValue(), columns);
    }
    row("All", run.results(), columns);
  }

  private void row(String name, List<Result> results, Map<String, Status> columns)
      throws IOException {
    row(name, results.size(), columns.values().stream().map(each -> count(results, each)).toList());
  }

  private void row(String name, Object total, List<?> cells) throws IOException {
    String rest = cells.stream().map(" %7s"::formatted).collect(joining());
    line("%-12s %7s%s".formatted(name, total, rest));
  }

  private long count(List<Result> results, Status status) {
    return results.stream().filter(result -> run.statusOf(result) == status).count();
  }

  private void line(String text) throws IOException {
    out.write(Text.oneLine(text) + "\n");
  }
}
