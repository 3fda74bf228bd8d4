package org.puffling.conformance.command;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import org.puffling.io.Internal;

/**
 * Ends the process as out of memory once it does little but collect garbage. Java's serial
 * collector would go on for minutes before it admitted that the heap is too small.
 */
@Internal
public final class HeapWatch extends Thread {
  private static final String SERIAL_FULL_COLLECTOR = "MarkSweepCompact";
  private static final long PERIOD_MILLIS = 3000;

  /** In a large heap, one collection that does free much may fill a whole period. */
  private static final int MIN_COLLECTIONS = 10;

  private static final double HOPELESS_SHARE = 0.8;

  public HeapWatch() {
    setDaemon(true);
  }

  @Override
  public void run() {
    try {
      Thread.sleep(PERIOD_MILLIS); // A short run never pays for loading the management classes.
      for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
        if (collector.getName().equals(SERIAL_FULL_COLLECTOR)) {
          awaitHopeless(collector);
          Progress.stop();
          Outcome outcome = Outcome.of(new OutOfMemoryError());
          System.err.println("puffling: " + outcome.message());
          System.exit(outcome.exitCode());
        }
      }
    } catch (InterruptedException | OutOfMemoryError | LinkageError cannotWatch) {
      // The command then ends in its own time.
    }
  }

  private static void awaitHopeless(GarbageCollectorMXBean collector) throws InterruptedException {
    while (true) {
      long startNanos = System.nanoTime();
      long millisBefore = collector.getCollectionTime();
      long countBefore = collector.getCollectionCount();
      double share;
      do {
        Thread.sleep(PERIOD_MILLIS);
        share =
            1e6 * (collector.getCollectionTime() - millisBefore) / (System.nanoTime() - startNanos);
        if (share >= HOPELESS_SHARE
            && collector.getCollectionCount() - countBefore >= MIN_COLLECTIONS) {
          return;
        }
      } while (share >= HOPELESS_SHARE);
    }
  }
}
