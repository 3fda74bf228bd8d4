package org.puffling.conformance.report;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.puffling.conformance.command.Text;
import org.puffling.conformance.run.Result;
import org.puffling.conformance.suite.Case;
import org.puffling.conformance.suite.RuleIndex;

/**
 * Explains each failure, and ends with a table by chapter.
 *
 * @param command what starts the same run again, to which a failure adds its {@code --only}
 */
public record TerminalReport(RuleIndex spec, String command) {
  private static final String ROW = "%-12s %7s %7s %7s%n";

  /** Writes the report on {@code results}. */
  public void write(List<Result> results, Writer out) throws IOException {
    for (Result result : results) {
      if (!result.passed()) {
        explain(result, out);
      }
    }
    Map<String, List<Result>> chapters =
        results.stream()
            .collect(
                Collectors.groupingBy(
                    result -> result.testCase().chapter(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    out.write(String.format(Locale.ROOT, ROW, "Chapter", "Cases", "Passed", "Failed"));
    for (Map.Entry<String, List<Result>> chapter : chapters.entrySet()) {
      out.write(row(chapter.getKey(), chapter.getValue()));
    }
    out.write(row("All", results));
  }

  private void explain(Result result, Writer out) throws IOException {
    Case failed = result.testCase();
    out.write("FAILED " + Text.oneLine(failed.id()) + "\n");
    item(Text.word(result.verdict()), result.detail(), out);
    item("operation", String.join(" ", failed.command()), out);
    item("rule", describe(failed.rules().get(0)), out);
    item("run again", command + " --only " + Text.shellWord(failed.id()), out);
    out.write("\n");
  }

  /** A rule's ID, its place and its first paragraph. */
  private String describe(String id) {
    RuleIndex.Entry rule = spec.rules().get(id);
    if (rule == null) {
      return id + ", which is not in the specification";
    }
    String paragraph = rule.text().split("\n\n", 2)[0];
    return "%s (spec/%s.md, %s)\n%s".formatted(id, rule.chapter(), rule.number(), paragraph);
  }

  private static void item(String label, String text, Writer out) throws IOException {
    String shownLabel = label;
    for (String line : text.lines().toList()) {
      out.write("  %-13s %s\n".formatted(shownLabel, Text.oneLine(line.replace('\t', ' '))));
      shownLabel = "";
    }
  }

  private static String row(String chapter, List<Result> results) {
    long passed = results.stream().filter(Result::passed).count();
    return String.format(
        Locale.ROOT, ROW, Text.oneLine(chapter), results.size(), passed, results.size() - passed);
  }
}
