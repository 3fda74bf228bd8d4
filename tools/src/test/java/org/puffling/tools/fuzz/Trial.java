package org.puffling.tools.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.puffling.conformance.command.CommandException;
import org.puffling.io.ByteSource;
import org.puffling.io.RefusedInputException;

/**
 * One run of a target: a case with one input replaced. Whatever it throws is a finding.
 *
 * @param scratch a folder for parsers that take a path
 */
record Trial(Seed seed, byte[] bytes, Path scratch) {
  private static final int MAX_OUTPUT_BYTES = 1 << 20;

  @FunctionalInterface
  interface Work {
    void run() throws IOException;
  }

  @FunctionalInterface
  interface Writing {
    void to(OutputStream out) throws IOException;
  }

  /** Runs a parser, which may succeed or refuse in one line. */
  static void attempt(Work work) throws IOException {
    try {
      try {
        work.run();
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
    } catch (RefusedInputException refusal) {
      if (refusal.getMessage().lines().count() != 1) {
        throw new AssertionError("the refusal is not one line", refusal);
      }
    } catch (CommandException | CutOutput.Full fine) {
      // The command line makes one line of the first.
    }
  }

  /** Requires what the specification promises, so here a refusal is a finding too. */
  static void requireSame(ByteSource expected, Writing writing) {
    var out = new ByteArrayOutputStream();
    try {
      writing.to(out);
      if (!Arrays.equals(expected.bytes(0, Integer.MAX_VALUE), out.toByteArray())) {
        throw new AssertionError("the round trip gives other bytes");
      }
    } catch (IOException e) {
      throw new AssertionError("the round trip fails", e);
    }
  }

  static ByteSource written(Writing writing) throws IOException {
    var out = new ByteArrayOutputStream();
    writing.to(new CutOutput(out, MAX_OUTPUT_BYTES));
    return ByteSource.of("output", out.toByteArray());
  }

  static OutputStream sink() {
    return new CutOutput(OutputStream.nullOutputStream(), MAX_OUTPUT_BYTES);
  }

  static Writer textSink() {
    return new OutputStreamWriter(sink(), UTF_8);
  }

  /** The altered input. */
  ByteSource file() {
    return ByteSource.of(seed.name(), bytes);
  }

  /** An input of the case, or an empty file if it has none of that name. */
  ByteSource file(String name) throws IOException {
    return name.equals(seed.name())
        ? file()
        : ByteSource.of(name, seed.inputs().containsKey(name) ? seed.bytes(name) : new byte[0]);
  }

  /** Leaves the inputs, and nothing else, in the scratch folder. Returns the altered one. */
  Path writeInputs() throws IOException {
    try (Stream<Path> files = Files.walk(scratch)) {
      for (Path file : files.skip(1).sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
    for (String name : seed.inputs().keySet()) {
      write(name, name.equals(seed.name()) ? bytes : seed.bytes(name));
    }
    return scratch.resolve(seed.name());
  }

  Path write(String name, byte[] content) throws IOException {
    Path file = scratch.resolve(name);
    if (!Files.isDirectory(file.getParent())) {
      Files.createDirectories(file.getParent());
    }
    return Files.write(file, content);
  }
}
