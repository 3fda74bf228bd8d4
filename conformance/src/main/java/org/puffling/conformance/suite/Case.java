package org.puffling.conformance.suite;

import java.util.List;
import java.util.Map;

/**
 * One case, as {@code corpora/README.md} defines it.
 *
 * @param id {@code CHAPTER/TOPIC/NAME}
 * @param rules the IDs of the rules that it tests, the main one first
 * @param command an operation's words, in which {@code @NAME} stands for the path of a file
 */
public record Case(
    String id,
    List<String> rules,
    String origin,
    List<String> command,
    Map<String, Content> inputs,
    Expectation expect) {
  /** The operation's name as one word, such as "patch" or "block-apply". */
  public String operation() {
    return String.join(
        "-", command.stream().takeWhile(word -> word.matches("[a-z]+")).limit(2).toList());
  }

  /** The chapter of the specification. */
  public String chapter() {
    return id.substring(0, id.indexOf('/'));
  }
}
