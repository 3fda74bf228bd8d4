package org.puffling.conformance.suite;

import java.util.List;
import java.util.Map;
import org.puffling.io.Internal;

/** One case of a {@link Suite}, as {@code corpora/README.md} defines it. */
public final class Case {
  private final String id;
  private final List<String> rules;
  private final String origin;
  private final List<String> command;
  private final Map<String, Content> inputs;
  private final Expectation expect;

  @Internal
  public Case(
      String id,
      List<String> rules,
      String origin,
      List<String> command,
      Map<String, Content> inputs,
      Expectation expect) {
    this.id = id;
    this.rules = rules;
    this.origin = origin;
    this.command = command;
    this.inputs = inputs;
    this.expect = expect;
  }

  /** {@code CHAPTER/TOPIC/NAME}. */
  public String id() {
    return id;
  }

  /** The chapter of the specification. */
  public String chapter() {
    return id.substring(0, id.indexOf('/'));
  }

  /** The IDs of the rules that it tests, the main one first. */
  public List<String> rules() {
    return rules;
  }

  /** Where its bytes come from. */
  public String origin() {
    return origin;
  }

  /** An operation's words, in which {@code @NAME} stands for the path of a file. */
  public List<String> command() {
    return command;
  }

  /** The operation's name as one word, such as "patch" or "block-apply". */
  public String operation() {
    return String.join(
        "-", command.stream().takeWhile(word -> word.matches("[a-z]+")).limit(2).toList());
  }

  @Internal
  public Map<String, Content> inputs() {
    return inputs;
  }

  @Internal
  public Expectation expect() {
    return expect;
  }

  /** The ID, by which test frameworks then name it. */
  @Override
  public String toString() {
    return id;
  }
}
