package org.puffling.conformance.adapter;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.puffling.conformance.command.CommandException;

/** The command that starts an adapter. Its first word is the path of a file that can be run. */
record Program(List<String> words) {
  /** Takes {@code command} as a path if a file has that name, and else splits it. */
  static Program of(String command) throws CommandException {
    List<String> words = new ArrayList<>(isFile(command) ? List.of(command) : split(command));
    if (words.isEmpty()) {
      throw CommandException.usage("--adapter names no program");
    }
    String name = words.get(0);
    File file = name.contains("/") ? new File(name) : onPath(name).orElse(new File(name));
    if (!file.exists()) {
      throw cannotStart(name, "there is no such program");
    } else if (!isProgram(file)) {
      throw cannotStart(name, file.isDirectory() ? "it is a folder" : "it is not executable");
    }
    words.set(0, file.getAbsolutePath());
    return new Program(List.copyOf(words));
  }

  static CommandException cannotStart(String name, String reason) {
    return CommandException.usage("cannot start the adapter '" + name + "': " + reason);
  }

  static Optional<File> onPath(String name) {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    return Stream.of(path.split(File.pathSeparator, -1))
        .map(folder -> new File(folder.isEmpty() ? "." : folder, name))
        .filter(Program::isProgram)
        .findFirst();
  }

  /** Splits at blanks, with the quotes and the backslash of a POSIX shell. Nothing is expanded. */
  static List<String> split(String command) throws CommandException {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean inWord = false;
    char quote = 0;
    String text = command + " ";
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (quote == 0 && Character.isWhitespace(c)) {
        if (inWord) {
          words.add(word.toString());
        }
        word.setLength(0);
        inWord = false;
        continue;
      }
      inWord = true;
      if (c == '\\' && i + 1 < command.length() && isEscaped(text.charAt(i + 1), quote)) {
        word.append(text.charAt(++i));
      } else if (quote == 0 ? c == '\'' || c == '"' : c == quote) {
        quote = quote == 0 ? c : 0;
      } else {
        word.append(c);
      }
    }
    if (quote != 0) {
      throw CommandException.usage("--adapter has a " + quote + " that is not closed: " + command);
    }
    return words;
  }

  private static boolean isEscaped(char afterBackslash, char quote) {
    return quote == 0 || (quote == '"' && "\"\\$`".indexOf(afterBackslash) >= 0);
  }

  private static boolean isFile(String name) {
    return new File(name).isFile();
  }

  private static boolean isProgram(File file) {
    return file.isFile() && file.canExecute();
  }
}
