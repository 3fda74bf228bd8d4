package org.puffling.tools.fuzz;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** What Jazzer calls. Its input is four bytes that choose a {@link Seed}, then the altered file. */
public final class Fuzzer {
  /** Processor time, so that a busy machine makes no finding. */
  private static final Duration MAX_TIME = Duration.ofSeconds(10);

  private static final NavigableMap<Integer, Seed> SEEDS = new TreeMap<>();
  private static Target target;
  private static Path scratch;

  private Fuzzer() {}

  /** The arguments are a target and a folder to work in. */
  public static void fuzzerInitialize(String[] arguments) throws IOException {
    target = Target.valueOf(arguments[0].toUpperCase(Locale.ROOT));
    scratch = Files.createTempDirectory(Path.of(arguments[1]), "trial");
    target.choose(Seeds.inputs()).forEach(seed -> SEEDS.put(seed.key(), seed));
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length >= Integer.BYTES) {
      long startNanos = cpuNanos();
      Trial.attempt(() -> target.read(trial(input)));
      if (cpuNanos() - startNanos > MAX_TIME.toNanos()) {
        throw new AssertionError("the run took more than " + MAX_TIME.toSeconds() + " seconds");
      }
    }
  }

  /** Runs one input without Jazzer. The arguments are those above and the input's path. */
  public static void main(String[] arguments) throws IOException {
    fuzzerInitialize(arguments);
    byte[] input = Files.readAllBytes(Path.of(arguments[2]));
    Seed seed = trial(input).seed();
    System.out.printf("Bytes 4 and up stand for '%s' of %s%n", seed.name(), seed.caseId());
    fuzzerTestOneInput(input);
  }

  private static Trial trial(byte[] input) {
    var chosen = SEEDS.floorEntry(ByteBuffer.wrap(input).getInt());
    Seed seed = Objects.requireNonNullElse(chosen, SEEDS.lastEntry()).getValue();
    return new Trial(seed, Arrays.copyOfRange(input, Integer.BYTES, input.length), scratch);
  }

  private static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
