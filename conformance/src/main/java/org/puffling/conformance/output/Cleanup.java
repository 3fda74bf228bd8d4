package org.puffling.conformance.output;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.puffling.conformance.command.Outcome;
import org.puffling.io.Internal;

/**
 * Runs an action when closed, or when a signal ends the process first. It may come to run twice.
 */
@Internal
public final class Cleanup implements Closeable {
  private final IoAction action;
  private final Thread hook;

  public Cleanup(IoAction action) {
    this.action = action;
    this.hook = new Thread(this::runAtExit);
    whileRunning(() -> Runtime.getRuntime().addShutdownHook(hook));
  }

  @Override
  public void close() throws IOException {
    try {
      action.run();
    } finally {
      whileRunning(() -> Runtime.getRuntime().removeShutdownHook(hook));
    }
  }

  private void runAtExit() {
    try {
      action.run();
    } catch (IOException e) {
      System.err.println("puffling: a temporary file is left behind: " + Outcome.reason(e));
    }
  }

  /** Hooks cannot change once the process is ending. Then this thread waits, and starts nothing. */
  private static void whileRunning(Runnable change) {
    try {
      change.run();
    } catch (IllegalStateException processIsEnding) {
      while (true) {
        LockSupport.park();
      }
    }
  }
}
