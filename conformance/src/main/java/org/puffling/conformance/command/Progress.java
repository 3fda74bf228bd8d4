package org.puffling.conformance.command;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.time.Duration;
import java.util.List;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.puffling.io.Internal;
import org.puffling.io.Parallel;

/**
 * A bar on standard error, if that is a terminal and the process has worked for a second. It is
 * wiped when it is closed. There is one at a time, so making one closes the one before.
 */
@Internal
public final class Progress implements AutoCloseable {
  private static final long UNKNOWN = -1;
  private static final long QUIET_MILLIS = 1000;
  private static final int COLUMNS = 72;
  private static final long FIRST_USE_NANOS = System.nanoTime();

  /** Guards the terminal and every field that changes. */
  private static final Object LOCK = new Object();

  private static @Nullable Progress current;
  private static boolean isDrawn;

  private final String label;
  private final long total;
  private final long startNanos = System.nanoTime();
  private @Nullable ProgressBar bar;
  private long done;

  private Progress(String label, long total) {
    this.label = label;
    this.total = total;
  }

  /** For {@code total} steps, which the user knows as {@code things}, such as "files". */
  public static Progress of(String things, long total) {
    Progress progress = new Progress(things, total);
    stop();
    synchronized (LOCK) {
      current = progress;
    }
    progress.new Starter().start();
    return progress;
  }

  /** Until {@link #stop}, shows the time that work of unknown length takes, and its output. */
  public static void start(String work) {
    of(work, UNKNOWN);
  }

  /** {@link Parallel#map(List, int, Parallel.Work)}, with a bar that counts the items. */
  public static <T, R> List<R> map(
      String things, List<T> items, int threads, Parallel.Work<T, R> work) throws IOException {
    try (Progress progress = of(things, items.size())) {
      return Parallel.map(
          items,
          threads,
          item -> {
            R result = work.apply(item);
            progress.step();
            return result;
          });
    }
  }

  /** Counts bytes of output. */
  public static void wrote(int byteCount) {
    synchronized (LOCK) {
      if (current != null && current.total == UNKNOWN) {
        current.reach(current.done + byteCount);
      }
    }
  }

  /** Prints a line of ours on standard error, clear of any bar. */
  public static void say(String line) {
    synchronized (LOCK) {
      wipe();
      System.err.println("puffling: " + Text.oneLine(line));
    }
  }

  /** Closes any bar, before results that may be bound for the same terminal. */
  public static void stop() {
    Progress last;
    synchronized (LOCK) {
      last = current;
    }
    if (last != null) {
      last.close();
    }
  }

  private void step() {
    synchronized (LOCK) {
      reach(done + 1);
    }
  }

  /** Counts {@code steps} as done in all. That may be fewer than before, if work starts again. */
  public void reach(long steps) {
    synchronized (LOCK) {
      done = steps;
      if (bar != null) {
        bar.stepTo(done);
      }
    }
  }

  @Override
  public void close() {
    ProgressBar shown;
    synchronized (LOCK) {
      if (current == this) {
        current = null;
        wipe();
      }
      shown = bar;
      bar = null;
    }
    if (shown != null) {
      shown.close(); // Outside the lock, since it waits for the thread that draws.
    }
  }

  private void show() {
    ProgressBarBuilder builder =
        new ProgressBarBuilder()
            .setTaskName(Text.oneLine(label))
            .setInitialMax(total)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(200)
            .continuousUpdate()
            // The library's own console would probe the terminal with native code.
            .setConsumer(new DelegatingProgressBarConsumer(this::draw, COLUMNS));
    if (total == UNKNOWN) {
      builder.setRenderer(
          (state, columns) ->
              sweep(Duration.ofNanos(System.nanoTime() - startNanos), state.getCurrent()));
    }
    synchronized (LOCK) {
      if (current == this) {
        bar = builder.startsFrom(0, Duration.ofNanos(System.nanoTime() - startNanos)).build();
        bar.stepTo(done);
      }
    }
  }

  /** The library's own line for an unknown total is mostly question marks. */
  private String sweep(Duration elapsed, long writtenBytes) {
    int width = 20;
    int position = (int) Math.abs(elapsed.toMillis() / 200 % (2L * width) - width);
    return "%s [%s===%s] %s s%s"
        .formatted(
            Text.oneLine(label),
            " ".repeat(position),
            " ".repeat(width - position),
            elapsed.toSeconds(),
            writtenBytes >> 20 == 0 ? "" : ", " + (writtenBytes >> 20) + " MiB written");
  }

  private void draw(String line) {
    synchronized (LOCK) {
      if (current == this) {
        System.err.print(("\r%-" + COLUMNS + "." + COLUMNS + "s").formatted(line));
        isDrawn = true;
      }
    }
  }

  private static void wipe() {
    if (isDrawn) {
      System.err.print("\r" + " ".repeat(COLUMNS) + "\r");
      isDrawn = false;
    }
  }

  /** Waits out the quiet time, so that a quick run loads nothing for a bar. */
  private final class Starter extends Thread {
    Starter() {
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        sleep(Math.max(0, QUIET_MILLIS - (System.nanoTime() - FIRST_USE_NANOS) / 1_000_000));
        if (total != 0 && Terminal.IS_THERE) {
          show();
        }
      } catch (InterruptedException | OutOfMemoryError e) {
        // The work goes on without a bar, or reports the same trouble itself.
      }
    }
  }

  /** Looks for a terminal once, on first use. */
  private static final class Terminal {
    static final boolean IS_THERE = find();

    /** {@link System#console} says nothing of standard error, so a shell is asked. */
    private static boolean find() {
      try {
        ProcessBuilder test = new ProcessBuilder("/bin/sh", "-c", "test -t 2");
        if ("dumb".equals(System.getenv("TERM"))
            || test.redirectError(Redirect.INHERIT).start().waitFor() != 0) {
          return false;
        }
        Runtime.getRuntime().addShutdownHook(new Thread(Progress::stop)); // For Ctrl-C.
        return true;
      } catch (IOException | InterruptedException | IllegalStateException noShellOrEnding) {
        return false;
      }
    }
  }
}
