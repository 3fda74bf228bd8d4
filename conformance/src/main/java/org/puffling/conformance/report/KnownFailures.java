package org.puffling.conformance.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.puffling.conformance.stored.NoRule.NO_RULE;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.puffling.conformance.command.Text;
import org.puffling.conformance.run.Result;
import org.puffling.conformance.stored.OwnFormat;
import org.puffling.conformance.suite.Case;
import org.puffling.conformance.suite.Suite;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;
import org.puffling.io.TextFile;
import org.puffling.io.TextLine;

/** The cases that a port is known to fail. {@code conformance/README.md} gives the format. */
@Internal
public final class KnownFailures {
  public static final KnownFailures NONE = new KnownFailures(List.of());

  private static final String HEADING = "# Known failures, version ";
  private static final Pattern HEADING_LINE =
      Pattern.compile("(?i)#\\h*Known failures,\\h+version\\h+(\\d+(?:\\.\\d+)*+)");

  /** A line of the list, and the IDs of the cases that it stands for. */
  record Item(TextLine line, String glob, Set<String> caseIds) {
    String describe(String problem) {
      return "%s: line %s: %s %s".formatted(line.file(), line.number(), glob, problem);
    }
  }

  private final List<Item> items;
  private final Set<String> caseIds = new HashSet<>();

  private KnownFailures(List<Item> items) {
    this.items = items;
    items.forEach(item -> caseIds.addAll(item.caseIds()));
  }

  /** Reads a list, and finds what it names among all the cases of {@code suite}. */
  public static KnownFailures read(ByteSource file, Suite suite) throws IOException {
    List<Item> items = new ArrayList<>();
    TextFile text = TextFile.open(file, NO_RULE);
    for (TextLine line = text.nextLine(); line != null; line = text.nextLine()) {
      Matcher heading = HEADING_LINE.matcher(line.text());
      if (heading.lookingAt()) {
        OwnFormat.KNOWN_FAILURES.requireVersion(heading.group(1), line.place());
      }
      List<String> words = line.words().stream().takeWhile(word -> !word.startsWith("#")).toList();
      line.require(
          words.size() <= 1, NO_RULE, "%s is not one case ID or glob", TextLine.quote(line.text()));
      if (!words.isEmpty()) {
        Set<String> ids =
            suite.only(words).cases().stream().map(Case::id).collect(Collectors.toSet());
        items.add(new Item(line, words.get(0), ids));
      }
    }
    return new KnownFailures(items);
  }

  /** Writes a list of the results that are no passes. */
  public static void record(List<Result> results, OutputStream out) throws IOException {
    out.write((HEADING + OwnFormat.KNOWN_FAILURES.version() + "\n").getBytes(UTF_8));
    for (Result result : results) {
      if (!result.passed()) {
        String line = result.testCase().id() + "  # " + Text.word(result.verdict()) + "\n";
        out.write(line.getBytes(UTF_8));
      }
    }
  }

  boolean has(Case testCase) {
    return caseIds.contains(testCase.id());
  }

  /** The lines whose cases have all been run, and have all passed. */
  List<Item> nowPassing(List<Result> results) {
    Set<String> passed =
        results.stream()
            .filter(Result::passed)
            .map(result -> result.testCase().id())
            .collect(Collectors.toSet());
    return items.stream()
        .filter(item -> !item.caseIds().isEmpty() && passed.containsAll(item.caseIds()))
        .toList();
  }

  /** The lines that name no case: slips, or cases of another release. */
  List<Item> unmatched() {
    return items.stream().filter(item -> item.caseIds().isEmpty()).toList();
  }
}
