package org.puffling.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Spreads independent work over all cores. The result never depends on their number. */
@Internal
public final class Parallel {
  private Parallel() {}

  /** A function that may read and write. */
  @FunctionalInterface
  public interface Work<T, R> {
    R apply(T item) throws IOException;
  }

  /** A computation that may read and write. */
  @FunctionalInterface
  public interface Task<R> {
    R run() throws IOException;
  }

  /** The results of two tasks, in that order. */
  public static <R> List<R> both(Task<R> first, Task<R> second) throws IOException {
    return map(List.of(first, second), Task::run);
  }

  /**
   * Applies {@code work} to the items, starting them in order, and returns the results in order.
   * After a failure no further item is started, and the earliest item's failure is thrown once
   * those under way have ended. Calls may be nested.
   */
  public static <T, R> List<R> map(List<T> items, Work<T, R> work) throws IOException {
    int workers = Math.min(items.size(), Runtime.getRuntime().availableProcessors());
    return map(
        items,
        work,
        worker -> IntStream.range(0, workers).parallel().forEach(unused -> worker.run()));
  }

  /** The same on {@code threads} threads of its own, which may be more than there are cores. */
  public static <T, R> List<R> map(List<T> items, int threads, Work<T, R> work) throws IOException {
    return map(items, work, worker -> runOnThreads(Math.min(items.size(), threads), worker));
  }

  private static void runOnThreads(int threads, Runnable worker) {
    IntStream.range(0, threads)
        .mapToObj(unused -> CompletableFuture.runAsync(worker, task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
  }

  private static <T, R> List<R> map(List<T> items, Work<T, R> work, Consumer<Runnable> spread)
      throws IOException {
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(items.size());
    Throwable[] failures = new Throwable[items.size()];
    AtomicInteger next = new AtomicInteger();
    AtomicBoolean failed = new AtomicBoolean();
    Runnable worker =
        () -> {
          int index;
          while (!failed.get() && (index = next.getAndIncrement()) < items.size()) {
            try {
              results.set(index, work.apply(items.get(index)));
            } catch (IOException | RuntimeException | Error e) {
              failures[index] = e;
              failed.set(true);
            }
          }
        };
    spread.accept(worker);

    List<R> ordered = new ArrayList<>();
    for (int index = 0; index < items.size(); index++) {
      if (failures[index] instanceof IOException e) {
        throw e;
      } else if (failures[index] instanceof RuntimeException e) {
        throw e;
      } else if (failures[index] instanceof Error e) {
        throw e;
      }
      ordered.add(Objects.requireNonNull(results.get(index)));
    }
    return ordered;
  }
}
