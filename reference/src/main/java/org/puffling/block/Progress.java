package org.puffling.block;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The progress record (APPLY-RESUME): a head that is written once, and a line for each checkpoint.
 *
 * @param identity which update it is of
 * @param outcomes what the first rehearsal found for each step
 * @param next the first step that may not be done yet
 */
record Progress(String identity, List<Outcome> outcomes, int next) {
  private static final String TITLE = "Puffling block update, version 1\n";
  private static final Pattern HEAD = Pattern.compile(TITLE + "([0-9a-f ]+)\n");
  private static final Pattern OUTCOME = Pattern.compile("(run|skip) ([0-9a-f]{40}|-)\n");

  /** The full stop tells a whole line from one that a power cut has torn. */
  private static final Pattern CHECKPOINT = Pattern.compile("\nat ([0-9]{1,9})\\.");

  private static final int MAX_RECORD_BYTES = 1 << 30;

  /**
   * What one step comes to.
   *
   * @param runs false for a target that is already right, and for a stash that stores nothing
   * @param trace the SHA-1 of the blocks that it leaves in the final image, or "-" if it makes a
   *     stash or zeros
   */
  record Outcome(boolean runs, String trace) {
    static final String NO_TRACE = "-";
  }

  /** The record in {@code file}, if it is one. */
  static Optional<Progress> read(Storage.Disk file) throws IOException {
    if (!file.blocks().has(0, TITLE) || file.size() > MAX_RECORD_BYTES) {
      return Optional.empty();
    }
    String text = new String(file.blocks().bytes(0, (int) file.size()), ISO_8859_1);
    Matcher head = HEAD.matcher(text);
    if (!head.lookingAt()) {
      return Optional.empty();
    }
    List<Outcome> outcomes = new ArrayList<>();
    Matcher outcome = OUTCOME.matcher(text);
    for (int at = head.end(); outcome.region(at, text.length()).lookingAt(); at = outcome.end()) {
      outcomes.add(new Outcome(outcome.group(1).equals("run"), outcome.group(2)));
    }
    int next =
        CHECKPOINT
            .matcher(text)
            .results()
            .mapToInt(line -> Integer.parseInt(line.group(1)))
            .max()
            .orElse(0);
    return next <= outcomes.size()
        ? Optional.of(new Progress(head.group(1), outcomes, next))
        : Optional.empty();
  }

  boolean isFinished() {
    return next == outcomes.size();
  }

  void writeHead(Storage.Disk file) throws IOException {
    StringBuilder text = new StringBuilder(TITLE + identity + "\n");
    outcomes.forEach(
        outcome ->
            text.append(outcome.runs() ? "run " : "skip ").append(outcome.trace()).append('\n'));
    file.write(0, text.toString().getBytes(ISO_8859_1));
  }

  static void appendCheckpoint(Storage.Disk file, int next) throws IOException {
    file.write(file.size(), ("\nat " + next + ".").getBytes(ISO_8859_1));
  }
}
