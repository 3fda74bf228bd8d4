package org.puffling.tools.bench;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;

/** Drives JMH. It stands apart from the command, so that only a measurement loads JMH. */
final class Jmh {
  private static final int ITERATIONS = 3;

  private Jmh() {}

  /** Times one method of {@link Kernels} in a new JVM. Half of the time goes to warming up. */
  static double passesPerSecond(String kernel, Path file, double seconds, Path log)
      throws CommandException {
    TimeValue iteration =
        TimeValue.milliseconds((long) Math.ceil(1000 * seconds / (2 * ITERATIONS)));
    Options options =
        new OptionsBuilder()
            .include(Pattern.quote(Kernels.class.getName() + "." + kernel) + "$")
            .param("path", file.toString())
            .forks(1)
            .jvmArgs("-XX:+UseSerialGC")
            .warmupIterations(ITERATIONS)
            .warmupTime(iteration)
            .measurementIterations(ITERATIONS)
            .measurementTime(iteration)
            .shouldFailOnError(true)
            .output(log.toString())
            .build();
    try {
      return new Runner(options).runSingle().getPrimaryResult().getScore();
    } catch (RunnerException e) {
      throw new CommandException(ExitCode.FILE_ERROR, log + ": JMH failed: " + e.getMessage());
    }
  }
}
