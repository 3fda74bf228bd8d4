package org.puffling.conformance.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.io.Internal;

/** The rules of the specification by their IDs, in the order in which each chapter has them. */
@Internal
public record RuleIndex(Map<String, Entry> rules) {
  static final String ID = "[A-Z][A-Z0-9]*(?:-[A-Z0-9]+)++";

  private static final Pattern RULE_HEADING = Pattern.compile("### ([0-9.]+) (" + ID + ")\\s*");

  /**
   * One rule.
   *
   * @param number such as "2.3"
   * @param text the Markdown between its heading and the next
   */
  public record Entry(String chapter, String number, String text) {}

  /** Reads the chapters in the folder {@code spec}. */
  public static RuleIndex read(Path spec) throws IOException {
    Map<String, Entry> rules = new LinkedHashMap<>();
    for (Path chapter : Suite.sorted(spec, ".md")) {
      for (String section : sections(chapter)) {
        String firstLine = section.lines().findFirst().orElse("");
        Matcher heading = RULE_HEADING.matcher(firstLine);
        if (heading.matches()) {
          String text = section.substring(firstLine.length()).strip();
          Entry entry = new Entry(Suite.stem(chapter), heading.group(1), text);
          if (rules.put(heading.group(2), entry) != null) {
            throw new CommandException(
                ExitCode.REFUSED, chapter + ": a second rule is named " + heading.group(2));
          }
        }
      }
    }
    return new RuleIndex(Collections.unmodifiableMap(rules));
  }

  /** Splits a chapter before each heading. A {@code #} in a block of code starts none. */
  private static List<String> sections(Path chapter) throws IOException {
    List<String> sections = new ArrayList<>();
    StringBuilder section = new StringBuilder();
    boolean inCode = false;
    for (String line : Files.readAllLines(chapter)) {
      inCode ^= line.startsWith("```");
      if (!inCode && line.startsWith("#")) {
        sections.add(section.toString());
        section.setLength(0);
      }
      section.append(line).append('\n');
    }
    sections.add(section.toString());
    return sections;
  }
}
