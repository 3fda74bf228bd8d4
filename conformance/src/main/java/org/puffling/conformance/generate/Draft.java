package org.puffling.conformance.generate;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.suite.Case;
import org.puffling.conformance.suite.Check;
import org.puffling.conformance.suite.Content;
import org.puffling.conformance.suite.Expectation;
import org.puffling.conformance.suite.ExpectedFile;

/** A case that has no name yet. The words of {@code command} have a space between them. */
record Draft(String rule, String command, Map<String, byte[]> inputs, Expectation expect) {
  static Draft gives(
      String rule, String command, Map<String, byte[]> inputs, Map<String, byte[]> outputs) {
    return new Draft(rule, command, inputs, new Expectation.Success(expected(outputs), List.of()));
  }

  static Draft holds(String rule, String command, Map<String, byte[]> inputs, Check... checks) {
    return new Draft(rule, command, inputs, new Expectation.Success(Map.of(), List.of(checks)));
  }

  static Draft refused(String rule, String command, Map<String, byte[]> inputs) {
    return new Draft(rule, command, inputs, new Expectation.Refusal(ExitCode.REFUSED, rule));
  }

  static Check then(String command, String output, byte[] bytes) {
    return new Check.Then(words(command), Map.of(output, content(bytes)));
  }

  static Content content(byte[] bytes) {
    return new Content(List.of(new Content.Spelled(bytes)));
  }

  Case named(String id, String origin) {
    return new Case(id, List.of(rule), origin, words(command), contents(inputs), expect);
  }

  private static List<String> words(String command) {
    return List.of(command.split(" "));
  }

  /** Sorted, since the order of {@link Map#of} changes from run to run. */
  private static Map<String, Content> contents(Map<String, byte[]> files) {
    Map<String, Content> contents = new TreeMap<>();
    files.forEach((name, bytes) -> contents.put(name, content(bytes)));
    return contents;
  }

  private static Map<String, ExpectedFile> expected(Map<String, byte[]> files) {
    return new TreeMap<>(contents(files));
  }
}
