package org.puffling.conformance.adapter;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.math.BigDecimal;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.puffling.conformance.command.CommandException;

/** How long to wait for an adapter. Nothing in this package waits without one. */
record TimeLimit(long millis) {
  /** For what is all but done, such as the last output of a process that has ended. */
  static final TimeLimit GRACE = new TimeLimit(2000);

  static TimeLimit of(BigDecimal seconds) throws CommandException {
    if (seconds.signum() <= 0) {
      throw CommandException.usage("--timeout must be more than 0, not " + seconds);
    }
    return new TimeLimit(Math.max(1, Math.round(seconds.doubleValue() * 1000)));
  }

  /** Waits for {@code event}, and returns whether it came in time. */
  boolean await(Future<?> event) throws IOException {
    try {
      event.get(millis, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException e) {
      return false;
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for the adapter");
    }
  }

  @Override
  public String toString() {
    return BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString() + " s";
  }
}
