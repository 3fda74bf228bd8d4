package org.puffling.conformance.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.puffling.io.Internal;

/** Shows on standard error how far work has come: a bar on a terminal, else a line now and then. */
@Internal
public final class Progress implements AutoCloseable {
  private static final long NANOS_BETWEEN_LINES = TimeUnit.SECONDS.toNanos(5);
  private static final int BAR_COLUMNS = 79;

  private final String things;
  private final long total;
  private final @Nullable ProgressBar bar;
  private long done;
  private long lastLineNanos = System.nanoTime();

  /** For {@code total} steps, which the user knows as {@code things}, such as "files". */
  public Progress(String things, long total) {
    this.things = things;
    this.total = total;
    this.bar = total > 0 && isTerminal() ? bar(things, total) : null;
  }

  /** Counts one step as done. Any thread may call it. */
  public synchronized void step() {
    reach(done + 1);
  }

  /** Counts {@code steps} as done in all. That may be fewer than before, if work starts again. */
  public synchronized void reach(long steps) {
    done = steps;
    if (bar != null) {
      bar.stepTo(done);
    } else if (System.nanoTime() - lastLineNanos >= NANOS_BETWEEN_LINES) {
      System.err.println("puffling: " + done + " of " + total + " " + things);
      lastLineNanos = System.nanoTime();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      System.err.println();
    }
  }

  /** The library's own console would probe the terminal, with native code or a child process. */
  private static ProgressBar bar(String things, long total) {
    return new ProgressBarBuilder()
        .setTaskName(things)
        .setInitialMax(total)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(200)
        .continuousUpdate()
        .setConsumer(
            new DelegatingProgressBarConsumer(line -> System.err.print("\r" + line), BAR_COLUMNS))
        .build();
  }

  /** {@link System#console} speaks only of standard input and output. */
  private static boolean isTerminal() {
    try {
      return Path.of("/dev/fd/2").toRealPath().toString().matches("/dev/(pts/|tty).*")
          && !"dumb".equals(System.getenv("TERM"));
    } catch (IOException noSuchDevice) {
      return false;
    }
  }
}
