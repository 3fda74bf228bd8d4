package org.puffling.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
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

  /**
   * Applies {@code work} to the items, starting them in order, and returns the results in order.
   * After a failure no further item is started, and the earliest item's failure is thrown once
   * those under way have ended. Calls may be nested.
   */
  public static <T, R> List<R> map(List<T> items, Work<T, R> work) throws IOException {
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
    int workers = Math.min(items.size(), Runtime.getRuntime().availableProcessors());
    IntStream.range(0, workers).parallel().forEach(unused -> worker.run());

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
