package org.puffling.tools.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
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
 */
record Run(double cpuSeconds, double wallSeconds) {
  /** Java cannot tell the CPU time of a process that has ended, but its parent shell can. */
  private static final String TIMED = "\"$@\" >run.log 2>&1 </dev/null && times";

  private static final Pattern TIME = Pattern.compile("(\\d+)m([\\d.]+)s");
  private static final int NOT_FOUND = 127;

  /** Runs a command in {@code folder}, and leaves what it prints in {@code run.log} there. */
  static Run of(Path folder, List<String> command) throws IOException {
    List<String> words = new ArrayList<>(List.of("sh", "-c", TIMED, "sh"));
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
        TIME.matcher(times).results().skip(2).mapToDouble(Run::seconds).sum(), wallSeconds);
  }

  /** Runs a command of ours in a new JVM that is set up like this one. */
  static Run ofPuffling(Path folder, String... words) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), "org.puffling.tools.Main"));
    command.addAll(List.of(words));
    return of(folder, command);
  }

  private static double seconds(MatchResult time) {
    return 60 * Double.parseDouble(time.group(1)) + Double.parseDouble(time.group(2));
  }
}
