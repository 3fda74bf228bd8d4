package org.puffling.conformance.command;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Says what is wrong with a command line, and guesses what was meant. */
final class Typos {
  private Typos() {}

  static String explain(ParameterException failure) {
    String message = Objects.toString(failure.getMessage());
    if (!(failure instanceof UnmatchedArgumentException e) || e.getUnmatched().isEmpty()) {
      return message;
    }
    String word = e.getUnmatched().get(0);
    Map<String, CommandLine> commands = e.getCommandLine().getSubcommands();
    if (e.isUnknownOption()) {
      List<String> options = List.copyOf(e.getCommandLine().getCommandSpec().optionsMap().keySet());
      return "there is no option '" + word + "'" + guess(nearest(word.split("=", 2)[0], options));
    } else if (commands.isEmpty()) {
      return message;
    }
    List<String> inGroups =
        commands.keySet().stream()
            .filter(
                name ->
                    Objects.requireNonNull(commands.get(name)).getSubcommands().containsKey(word))
            .map(name -> name + " " + word)
            .toList();
    Optional<String> meant =
        inGroups.stream().findFirst().or(() -> nearest(word, List.copyOf(commands.keySet())));
    return "there is no command '" + word + "'" + guess(meant);
  }

  private static String guess(Optional<String> meant) {
    return meant.map(name -> " (did you mean '" + name + "'?)").orElse("");
  }

  /** A name that differs in one slip of the hand, or else one that begins with the word. */
  private static Optional<String> nearest(String word, List<String> names) {
    return names.stream()
        .filter(name -> isOneSlip(word, name))
        .findFirst()
        .or(
            () ->
                names.stream()
                    .filter(name -> word.length() > 2 && name.startsWith(word))
                    .findFirst());
  }

  /** Whether a character is missing, extra or wrong, or two have changed places. */
  private static boolean isOneSlip(String word, String name) {
    for (int i = 0; i <= word.length(); i++) {
      for (int j = 0; j <= name.length(); j++) {
        if (without(word, i).equalsIgnoreCase(without(name, j))) {
          return true;
        }
      }
    }
    return false;
  }

  private static String without(String text, int index) {
    return index == text.length() ? text : text.substring(0, index) + text.substring(index + 1);
  }
}
