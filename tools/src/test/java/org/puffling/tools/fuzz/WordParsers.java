package org.puffling.tools.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.Commands;
import org.puffling.tools.compat.CompatCommands;
import org.puffling.tools.ota.Headers;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** Feeds a trial to the parsers of flags and headers. No command runs, and nothing connects. */
final class WordParsers {
  private static final CommandLine COMPAT = new Commands(List.of(CompatCommands.class)).parser();

  private WordParsers() {}

  static void words(Trial trial) throws IOException {
    String text = new String(trial.bytes(), UTF_8);
    Headers.follow(text);
    Headers.resume(trial.scratch().resolve("part"), text);
    // That flag would have any file of this machine read. The zeros are those of UTF-16.
    if (!text.replace("\0", "").contains("flagfile")) {
      Trial.attempt(() -> parse("bspatch", List.of("old", "new", "patch", text, text)));
      Trial.attempt(() -> parse("puffin", List.of(text.split("\n"))));
      parse("puffin", List.of("--flagfile=" + trial.write("flags", trial.bytes())));
    }
  }

  /** Picocli makes a usage error of any exception, so its cause has to be a deliberate one. */
  private static void parse(String tool, List<String> words) throws CommandException {
    try {
      COMPAT.parseArgs(
          Stream.concat(Stream.of("compat", tool), words.stream()).toArray(String[]::new));
    } catch (ParameterException e) {
      Throwable cause = e.getCause();
      if (cause == null
          || cause instanceof TypeConversionException
          || (cause instanceof UncheckedIOException
              && cause.getCause() instanceof CommandException)) {
        throw CommandException.usage(e.getMessage());
      }
      throw new AssertionError("the usage error hides a crash", cause);
    }
  }
}
