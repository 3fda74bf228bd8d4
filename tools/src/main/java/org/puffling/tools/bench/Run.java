package org.puffling.tools.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;

/**
 * What a child process took, from its start to its end.
 *
 * @param cpuSeconds in user and system mode, on all cores
 * @param peakMib the most resident memory, or NaN where GNU time is not installed
 */
record Run(double cpuSeconds, double wallSeconds, double peakMib) {
  /** Java cannot tell the CPU time of a process that has ended, but its parent shell can. */
  private static final String TIMED = "\"$@\" >run.log 2>&1 </dev/null && times";

  private static final Pattern TIME = Pattern.compile("(\\d+)m([\\d.]+)s");
  private static final int NOT_FOUND = 127;
  private static final int MOST_RUNS = 10;
  private static final double ENOUGH_SECONDS = 1.5;
  private static final boolean HAS_GNU_TIME = hasGnuTime();

  /** Runs a command in {@code folder}, and leaves what it prints in {@code run.log} there. */
  static Run of(Path folder, List<String> command) throws IOException {
    List<String> words = new ArrayList<>(List.of("sh", "-c", TIMED, "sh"));
    if (HAS_GNU_TIME) {
      words.addAll(List.of("time", "--format=%M", "--output=run.kib"));
    }
    words.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
    builder.environment().put("LC_ALL", "C.UTF-8");
    builder.environment().merge("PATH", "/usr/sbin:/sbin", (path, more) -> path + ":" + more);
    long startNanos = System.nanoTime();
    Process process = builder.redirectErrorStream(true).start();
    String times = new String(process.getInputStream().readAllBytes(), UTF_8);
    int exitCode = process.onExit().join().exitValue();
    double wallSeconds = (System.nanoTime() - startNanos) / 1e9;
    if (exitCode != 0) {
      String trouble = exitCode == NOT_FOUND ? "a program is missing" : "exit code " + exitCode;
      Path log = folder.resolve("run.log");
      String firstLine = new String(Files.readAllBytes(log), UTF_8).lines().findFirst().orElse("");
      throw new CommandException(ExitCode.FILE_ERROR, log + ": " + trouble + ": " + firstLine);
    }
    // The first two figures are the shell's own.
    return new Run(
        TIME.matcher(times).results().skip(2).mapToDouble(Run::seconds).sum(),
        wallSeconds,
        readPeakMib(folder));
  }

  /** Repeats a short command, and gives its quickest run, which had the least disturbance. */
  static Run best(Path folder, List<String> command) throws IOException {
    Run best = of(folder, command);
    double spentSeconds = best.wallSeconds;
    for (int runs = 1; runs < MOST_RUNS && spentSeconds < ENOUGH_SECONDS; runs++) {
      Run next = of(folder, command);
      spentSeconds += next.wallSeconds;
      best = next.wallSeconds < best.wallSeconds ? next : best;
    }
    return best;
  }

  /** A time counts only if the run gave the right file. */
  static void requireSame(Path result, Path expected) throws IOException {
    long wrongByte = Files.mismatch(result, expected);
    if (wrongByte >= 0) {
      throw new CommandException(
          ExitCode.CHECK_FAILED,
          result + " differs from " + expected.getFileName() + " at byte " + wrongByte);
    }
  }

  private static boolean hasGnuTime() {
    try {
      Process time =
          new ProcessBuilder("env", "time", "--version").redirectErrorStream(true).start();
      return new String(time.getInputStream().readAllBytes(), UTF_8).contains("GNU");
    } catch (IOException e) {
      return false;
    }
  }

  private static double readPeakMib(Path folder) throws IOException {
    return HAS_GNU_TIME
        ? Long.parseLong(Files.readString(folder.resolve("run.kib")).strip()) / 1024.0
        : Double.NaN;
  }

  private static double seconds(MatchResult time) {
    return 60 * Double.parseDouble(time.group(1)) + Double.parseDouble(time.group(2));
  }
}
