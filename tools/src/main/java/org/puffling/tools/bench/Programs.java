package org.puffling.tools.bench;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;

/** Where the programs are that the benchmarks run. Paths are absolute, since they run elsewhere. */
final class Programs {
  private Programs() {}

  static Path inCheckout(String path) {
    return Path.of(System.getProperty("puffling.home", "."), path).toAbsolutePath();
  }

  /** A release archive has neither the benchmarks' lists of files nor JMH. */
  static void requireCheckout() throws CommandException {
    if (!Files.exists(inCheckout("tools/pom.xml"))) {
      throw new CommandException(
          ExitCode.UNSUPPORTED, "bench runs only from a checkout of the sources");
    }
  }

  /** A command of ours as a user runs it, through the launcher. */
  static List<String> puffling(String... words) {
    return Stream.concat(Stream.of(inCheckout("tools/puffling").toString()), Stream.of(words))
        .toList();
  }

  static List<String> inSmallHeap(List<String> command) {
    return Stream.concat(Stream.of("env", "JAVA_OPTS=-Xmx64m"), command.stream()).toList();
  }

  /** A program of the JDK that runs this one. */
  static String jdk(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  static String puffin() {
    String given = System.getenv().getOrDefault("PUFFIN", "");
    return given.isEmpty()
        ? "puffin"
        : given.contains("/") ? Path.of(given).toAbsolutePath().toString() : given;
  }

  /** Takes an absolute path, or a name to find on the PATH. */
  static boolean isInstalled(String program) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder).resolve(program))
        .anyMatch(path -> Files.isRegularFile(path) && Files.isExecutable(path));
  }
}
