package org.puffling.conformance.suite;

import java.util.List;
import java.util.Map;
import org.puffling.conformance.command.ExitCode;
import org.puffling.io.Internal;

/** What has to happen for a case to pass. */
@Internal
public sealed interface Expectation {
  /**
   * The input is turned down under {@code rule}, with the code for invalid or for unsupported.
   *
   * @param outputs if there are any, a port that does not share our limit may give these instead
   * @param at the file and position that the reference has to give, or empty for any
   * @param values what the reference's message has to state after the rule, in this order
   */
  record Refusal(
      ExitCode exitCode,
      String rule,
      Map<String, ExpectedFile> outputs,
      String at,
      List<String> values)
      implements Expectation {
    public Refusal(ExitCode exitCode, String rule) {
      this(exitCode, rule, Map.of(), "", List.of());
    }
  }

  /** The operation succeeds, gives these outputs, and every check holds. */
  record Success(Map<String, ExpectedFile> outputs, List<Check> checks) implements Expectation {}

  /** The reference has to meet {@code reference}, and a port either of the two. */
  record Choice(Expectation reference, Expectation port) implements Expectation {}
}
