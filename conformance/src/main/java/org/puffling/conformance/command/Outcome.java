package org.puffling.conformance.command;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.puffling.io.Internal;
import org.puffling.io.InvalidInputException;
import org.puffling.io.RefusedInputException;

/**
 * How a command ended.
 *
 * @param exitCode a number of {@link ExitCode}, or any other from a program that crashed. It is
 *     negative if the program gave none.
 * @param message what belongs on standard error, or nothing
 * @param ruleId the rule behind a refusal. A port gives null, or else the runner holds it to the
 *     reference's own choice of rule, and to the position and values in its message
 */
public record Outcome(int exitCode, String message, @Nullable String ruleId) {
  private static final int NO_ANSWER = -1;
  private static final int TIMED_OUT = -2;

  /** Java, like a shell, reports death by a signal as this plus the signal's number. */
  private static final int SIGNAL_BASE = 128;

  private static final int MAX_SIGNAL = 64;

  /** Those with the same number on every Unix. */
  private static final Map<Integer, String> SIGNALS =
      Map.of(
          1, "HUP", 2, "INT", 4, "ILL", 5, "TRAP", 6, "ABRT", 8, "FPE", 9, "KILL", 11, "SEGV", 13,
          "PIPE", 15, "TERM");

  /** An adapter died or broke the protocol, after it had printed {@code output}. */
  @Internal
  public static Outcome noAnswer(String what, String output) {
    return new Outcome(NO_ANSWER, join(what, output), null);
  }

  /** An adapter was ended at its time limit, after it had printed {@code output}. */
  @Internal
  public static Outcome timedOut(String what, String output) {
    return new Outcome(TIMED_OUT, join(what, output), null);
  }

  /** Whether the time limit ended the command. */
  @Internal
  public boolean isTimedOut() {
    return exitCode == TIMED_OUT;
  }

  /** The exit code, if there is one, and the message. */
  @Internal
  public String describe() {
    return exitCode < 0 ? message : join(describe(exitCode), message);
  }

  /** An exit code in words, with the signal that it stands for. */
  @Internal
  public static String describe(int exitCode) {
    int signal = exitCode - SIGNAL_BASE;
    String name = SIGNALS.containsKey(signal) ? ", SIG" + SIGNALS.get(signal) : "";
    boolean isSignal = signal > 0 && signal <= MAX_SIGNAL;
    return "exit code " + exitCode + (isSignal ? " (signal " + signal + name + ")" : "");
  }

  private static String join(String what, String detail) {
    return detail.isEmpty() ? what : what + ": " + detail;
  }

  /** Whether the command ended with {@code code}. */
  public boolean is(ExitCode code) {
    return exitCode == code.number();
  }

  static Outcome of(ExitCode code, String line) {
    return new Outcome(code.number(), Text.oneLine(line), null);
  }

  /** How an action ends. Its results go to {@code out}, which is then closed. */
  @Internal
  public static Outcome of(Action action, Writer out) {
    try (Writer results = new ResultWriter(out)) {
      return of(action.run(results), "");
    } catch (IOException | RuntimeException | Error e) {
      return of(e);
    }
  }

  /** The one place where a failure gets its exit code and its words. */
  static Outcome of(Throwable failure) {
    if (failure instanceof UncheckedIOException e) {
      return of(requireNonNullElse(e.getCause(), new IOException()));
    } else if (failure instanceof Mixups.Explained e) {
      Outcome plain = of(e.failure);
      return new Outcome(plain.exitCode, plain.message + "; " + e.getMessage(), plain.ruleId);
    }
    String message = requireNonNullElse(failure.getMessage(), failure.toString());
    if (failure instanceof RefusedInputException e) {
      ExitCode code = e instanceof InvalidInputException ? ExitCode.REFUSED : ExitCode.UNSUPPORTED;
      return new Outcome(code.number(), Text.oneLine(message + Mixups.note(e)), e.ruleId());
    } else if (failure instanceof CommandException e) {
      return of(e.exitCode(), message);
    } else if (failure instanceof FileSystemException e && e.getFile() != null) {
      return of(ExitCode.FILE_ERROR, e.getFile() + ": " + reason(e));
    } else if (failure instanceof IOException) {
      return of(ExitCode.FILE_ERROR, message);
    } else if (failure instanceof OutOfMemoryError) {
      long heapMiB = Runtime.getRuntime().maxMemory() >> 20;
      return of(
          ExitCode.UNSUPPORTED,
          "out of memory in a heap of %s MiB; give Java more, as in JAVA_OPTS=-Xmx%sm"
              .formatted(heapMiB, 4 * heapMiB));
    }
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return new Outcome(
        ExitCode.BUG.number(), "this is a bug in Puffling: " + trace.toString().strip(), null);
  }

  /** What went wrong with a file, without its name. The JDK says the commonest by class alone. */
  @Internal
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof NotDirectoryException) {
      return "not a folder";
    }
    return requireNonNullElse(
        failure instanceof FileSystemException e ? e.getReason() : failure.getMessage(),
        failure.getClass().getSimpleName());
  }
}
