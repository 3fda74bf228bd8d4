package org.puffling.conformance.command;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import org.puffling.io.Internal;

/**
 * Ends the process as out of memory once it does little but collect garbage. Java's serial
 * collector would go on for minutes before it admitted that the heap is too small.
 */
@Internal
public final class HeapWatch extends Thread {
  private static final String SERIAL_FULL_COLLECTOR = "MarkSweepCompact";
  private static final long PERIOD_MILLIS = 3000;

  public HeapWatch() {
    setDaemon(true);
  }

  @Override
  public void run() {
    try {
      Thread.sleep(PERIOD_MILLIS); // A short run never pays for loading the management classes.
      for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
        if (collector.getName().equals(SERIAL_FULL_COLLECTOR)) {
          awaitThrashing(collector);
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

  private static void awaitThrashing(GarbageCollectorMXBean collector) throws InterruptedException {
    Thrashing thrashing = new Thrashing(read(collector));
    do {
      Thread.sleep(PERIOD_MILLIS);
    } while (!thrashing.isShownBy(read(collector)));
  }

  private static Thrashing.Reading read(GarbageCollectorMXBean collector) {
    long keptBytes = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      MemoryUsage afterCollection = pool.getCollectionUsage(); // Null outside the heap.
      keptBytes += afterCollection == null ? 0 : afterCollection.getUsed();
    }
    return new Thrashing.Reading(
        System.nanoTime() / 1_000_000,
        collector.getCollectionTime(),
        collector.getCollectionCount(),
        (double) keptBytes / Runtime.getRuntime().maxMemory());
  }
}
