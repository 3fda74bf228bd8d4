package org.puffling.tools.compat;

import static org.puffling.conformance.stored.NoRule.NO_RULE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Stack;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.CommandException;
import org.puffling.io.FileSource;
import org.puffling.io.RefusedInputException;
import org.puffling.io.TextFile;
import org.puffling.io.TextLine;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Rewrites every spelling that the gflags library takes as {@code --name=value}, for picocli. */
final class Gflags implements IParameterPreprocessor {
  private static final Set<String> OWN_FLAGS =
      Set.of("flagfile", "fromenv", "tryfromenv", "undefok");

  /** These steer the original's log, and change no result. */
  private static final Set<String> LOG_SWITCHES =
      Set.of("logtostderr", "alsologtostderr", "colorlogtostderr", "log_prefix");

  private static final Set<String> LOG_SETTINGS =
      Set.of("v", "vmodule", "minloglevel", "stderrthreshold", "log_dir");

  @Override
  public boolean preprocess(
      Stack<String> stack, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
    Flags flags = new Flags(command);
    try {
      while (!stack.isEmpty()) {
        flags.take(stack);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<String> words = flags.words();
    Collections.reverse(words);
    stack.addAll(words);
    return false;
  }

  /** A word such as {@code -name} or {@code --name=value}. */
  private record Flag(String name, @Nullable String value) {
    static Flag of(String word) {
      String[] parts = word.replaceFirst("^--?", "").split("=", 2);
      return new Flag(parts[0].replace('-', '_'), parts.length == 2 ? parts[1] : null);
    }
  }

  /** The flags so far. Of two values for one flag, the later counts. */
  private static final class Flags {
    private final CommandSpec command;
    private final Map<String, String> values = new LinkedHashMap<>();
    private final List<String> unknown = new ArrayList<>();
    private final Set<String> excused = new HashSet<>();
    private final Set<Path> openFiles = new HashSet<>();

    Flags(CommandSpec command) {
      this.command = command;
    }

    /** Takes the next flag and its value. The original passes over any word that is no flag. */
    void take(Stack<String> stack) throws IOException {
      String word = stack.pop();
      if (word.equals("--")) {
        stack.clear();
      } else if (word.startsWith("-") && !word.equals("-")) {
        Flag flag = spelledOut(Flag.of(word));
        if (!isKnown(flag.name())) {
          unknown.add(flag.name());
        } else if (flag.value() == null && stack.isEmpty()) {
          throw CommandException.usage("--" + flag.name() + " needs a value");
        } else {
          set(flag.name(), flag.value() == null ? stack.pop() : flag.value());
        }
      }
    }

    List<String> words() {
      List<String> words = new ArrayList<>();
      values.forEach((name, value) -> words.add("--" + name + "=" + value));
      unknown.stream()
          .filter(
              name -> !excused.contains(name) && !excused.contains(name.replaceFirst("^no", "")))
          .forEach(name -> words.add("--" + name));
      return words;
    }

    /** Gives a switch the value that its spelling implies. */
    private Flag spelledOut(Flag flag) {
      if (flag.name().matches("h|help(full|short)?")) {
        return new Flag("help", "true");
      } else if (flag.name().startsWith("no") && isSwitch(flag.name().substring(2))) {
        return new Flag(flag.name().substring(2), "false");
      }
      return flag.value() == null && isSwitch(flag.name()) ? new Flag(flag.name(), "true") : flag;
    }

    private void set(String name, String value) throws IOException {
      if (OWN_FLAGS.contains(name)) {
        for (String item : value.isEmpty() ? new String[0] : value.split(",", -1)) {
          switch (name) {
            case "flagfile" -> readFile(pathOf(item));
            case "undefok" -> excused.add(item);
            default -> readEnvironment(item, /* isRequired= */ name.equals("fromenv"));
          }
        }
      } else if (option(name) != null) {
        values.put(name, isSwitch(name) ? truth(name, value) : value);
      }
    }

    private void readEnvironment(String name, boolean isRequired) throws IOException {
      String value = System.getenv("FLAGS_" + name);
      if (!isKnown(name) || name.endsWith("fromenv")) {
        unknown.add(name);
      } else if (value != null) {
        set(name, value);
      } else if (isRequired) {
        throw CommandException.usage("--fromenv needs the variable FLAGS_" + name);
      }
    }

    /**
     * Several programs may share a file. So a flag that is unknown or lacks its value is passed
     * over, and lines that are no flags name the programs for which the next flags are meant.
     */
    private void readFile(Path path) throws IOException {
      if (!openFiles.add(path.toRealPath())) {
        throw CommandException.usage("the flag file " + path + " includes itself");
      }
      boolean isForUs = true;
      boolean followsNames = false;
      for (String line : lines(path)) {
        if (line.startsWith("-")) {
          Flag flag = spelledOut(Flag.of(line));
          if (isForUs && flag.value() != null) {
            set(flag.name(), flag.value());
          }
          followsNames = false;
        } else if (!line.isEmpty() && !line.startsWith("#")) {
          isForUs = (followsNames && isForUs) || namesUs(line);
          followsNames = true;
        }
      }
      openFiles.remove(path.toRealPath());
    }

    private static Path pathOf(String name) throws CommandException {
      try {
        if (!name.isEmpty()) {
          return Path.of(name);
        }
      } catch (InvalidPathException e) {
        // It is turned down like the empty one.
      }
      throw CommandException.usage("--flagfile: " + TextLine.quote(name) + " is no name of a file");
    }

    private static List<String> lines(Path path) throws IOException {
      try (FileSource file = FileSource.open(path)) {
        return TextFile.open(file, NO_RULE).text().lines().map(String::strip).toList();
      } catch (RefusedInputException e) {
        throw CommandException.usage("the flag file " + path + ": " + e.reason());
      }
    }

    /** Gflags gives braces no meaning. They, or a row of stars, could keep Java's matcher busy. */
    private boolean namesUs(String globs) throws CommandException {
      try {
        return Stream.of(globs.replaceAll("\\*+", "*").split("\\s+", -1))
            .filter(glob -> !glob.contains("{"))
            .map(glob -> FileSystems.getDefault().getPathMatcher("glob:" + glob))
            .anyMatch(matcher -> matcher.matches(Path.of(command.name())));
      } catch (IllegalArgumentException e) {
        throw CommandException.usage(
            TextLine.quote(globs) + " in a flag file is neither a flag nor names of programs");
      }
    }

    private static String truth(String name, String value) throws CommandException {
      if (!value.matches("(?i)[01tfyn]|true|false|yes|no")) {
        throw CommandException.usage("--" + name + " is true or false, not '" + value + "'");
      }
      return String.valueOf(value.matches("(?i)[1ty].*"));
    }

    private boolean isKnown(String name) {
      return option(name) != null
          || OWN_FLAGS.contains(name)
          || LOG_SWITCHES.contains(name)
          || LOG_SETTINGS.contains(name);
    }

    private boolean isSwitch(String name) {
      OptionSpec option = option(name);
      return option == null ? LOG_SWITCHES.contains(name) : option.typeInfo().isBoolean();
    }

    private @Nullable OptionSpec option(String name) {
      return command.optionsMap().get("--" + name);
    }
  }
}
