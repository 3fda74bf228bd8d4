package org.puffling.conformance.adapter;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.command.Text;
import org.puffling.conformance.run.Implementation;
import org.puffling.conformance.stored.OwnFormat;
import org.puffling.io.Internal;
import org.puffling.io.Place;
import org.puffling.io.UnsupportedInputException;

/** The lines that the runner and a persistent adapter exchange. */
@Internal
public final class Protocol {
  static final String VARIABLE = "PUFFLING_PERSISTENT";
  static final String VERSION = Integer.toString(OwnFormat.PROTOCOL.version());

  private static final Pattern ANSWER = Pattern.compile("(?s)\\s*([0-9]{1,3})(?:\\s(.*))?");

  private Protocol() {}

  /** Whether a runner has started this process as a persistent adapter. */
  public static boolean isRequested() {
    return !Objects.toString(System.getenv(VARIABLE), "").isEmpty();
  }

  /** Turns down a runner that asks for another version of the protocol. */
  public static void requireKnownVersion() throws UnsupportedInputException {
    String asked = Objects.toString(System.getenv(VARIABLE), "");
    OwnFormat.PROTOCOL.requireVersion(asked, new Place("the environment", VARIABLE));
  }

  /** The adapter's side: answers each request until there are no more. */
  public static void serve(Implementation implementation, BufferedReader requests, Writer answers)
      throws IOException {
    for (String line; (line = requests.readLine()) != null; ) {
      Outcome outcome = implementation.run(List.of(line.split("\t", -1)));
      answers.write((outcome.exitCode() + " " + Text.oneLine(outcome.message())).strip() + "\n");
      answers.flush();
    }
  }

  static boolean canCarry(String word) {
    return word.chars().noneMatch(c -> c == '\t' || c == '\n' || c == '\r');
  }

  static String request(List<String> words) {
    return String.join("\t", words) + "\n";
  }

  /** The runner's side: what a line says, if it is an answer. */
  public static Optional<Outcome> answer(String line) {
    Matcher answer = ANSWER.matcher(line);
    if (!answer.matches()) {
      return Optional.empty();
    }
    String message = answer.group(2) == null ? "" : answer.group(2).strip();
    return Optional.of(new Outcome(Integer.parseInt(answer.group(1)), message, null));
  }
}
