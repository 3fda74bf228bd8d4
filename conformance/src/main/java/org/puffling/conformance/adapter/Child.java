package org.puffling.conformance.adapter;

import static java.lang.ProcessBuilder.Redirect.DISCARD;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.output.Cleanup;

/**
 * One process of an adapter. Closing it ends it and all that it has started, and so does Ctrl-C.
 */
final class Child implements Closeable {
  /** For reading and writing pipes. A thread that is stuck on one does not keep the JVM alive. */
  static final Executor PIPE_THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "adapter pipe");
            thread.setDaemon(true);
            return thread;
          });

  /** Java loses sight of a process whose parent has died. A process group does not. */
  private static final Optional<File> SETSID = Program.onPath("setsid");

  private final String name;
  private final Excerpt output = new Excerpt();
  private final Cleanup cleanup;
  private final CompletableFuture<?> outputEnd;
  private final CompletableFuture<?> exit;
  private @Nullable Process process;
  private boolean killed;

  /**
   * With no {@code arguments} the adapter is persistent, and its standard output is left unread.
   */
  Child(Program program, List<String> arguments) throws IOException {
    name = program.words().get(0);
    boolean persistent = arguments.isEmpty();
    List<String> words = new ArrayList<>();
    SETSID.ifPresent(setsid -> words.add(setsid.getPath()));
    words.addAll(program.words());
    words.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(!persistent);
    builder
        .environment()
        .compute(Protocol.VARIABLE, (k, v) -> persistent ? Protocol.VERSION : null);

    cleanup = new Cleanup(this::kill);
    Process started;
    try {
      started = start(builder);
    } catch (IOException e) {
      cleanup.close();
      throw Program.cannotStart(name, Objects.toString(e.getMessage()));
    }
    exit = started.onExit();
    outputEnd =
        CompletableFuture.runAsync(
            () -> output.read(persistent ? started.getErrorStream() : started.getInputStream()),
            PIPE_THREADS);
  }

  synchronized Process process() {
    return Objects.requireNonNull(process);
  }

  CompletableFuture<?> exit() {
    return exit;
  }

  /** What it has printed since the last call. */
  String takeOutput() {
    return output.take();
  }

  /** Ends it, and returns the last that it printed. */
  String finish() throws IOException {
    close();
    TimeLimit.GRACE.await(outputEnd);
    String text = takeOutput();
    // This is how setsid reports what exec told it, as for a script whose interpreter is missing.
    if (text.startsWith("setsid: ") && text.contains(name)) {
      throw Program.cannotStart(name, text.substring(text.lastIndexOf(": ") + 2) + " (see its #!)");
    }
    return text;
  }

  @Override
  public void close() throws IOException {
    cleanup.close();
  }

  private synchronized Process start(ProcessBuilder builder) throws IOException {
    if (killed) {
      throw new IOException("the run is ending");
    }
    process = builder.start();
    return process;
  }

  private synchronized void kill() throws IOException {
    boolean first = !killed;
    killed = true;
    if (!first || process == null) {
      return;
    }
    List<ProcessHandle> descendants =
        process.isAlive() ? process.descendants().toList() : List.of();
    // Process.destroy would also close the pipes, which waits for a thread that is stuck on one.
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    if (SETSID.isPresent()) {
      ProcessBuilder killGroup =
          new ProcessBuilder("/bin/sh", "-c", "kill -s KILL -- -" + process.pid());
      TimeLimit.GRACE.await(killGroup.redirectError(DISCARD).start().onExit());
    }
    TimeLimit.GRACE.await(process.onExit());
  }
}
