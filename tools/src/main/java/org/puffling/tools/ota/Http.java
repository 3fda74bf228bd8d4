package org.puffling.tools.ota;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.Outcome;
import org.puffling.io.TextLine;

/** One GET request at a time, with its redirects. Every failure names the URL. */
record Http(Duration stallLimit) {
  private static final int MAX_REDIRECTS = 10;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final int MAX_FRUITLESS_TRIES = 3;
  private static final long PAUSE_MILLIS = 200;

  /** A transfer that can be tried again, and may go on where it stopped. */
  @FunctionalInterface
  interface Transfer<T> {
    T receive(HttpURLConnection response) throws IOException;

    /** How many bytes need not be sent again. */
    default long doneBytes() throws IOException {
      return 0;
    }
  }

  /** An answer that another try would not change. */
  static final class Final extends IOException {
    Final(String message) {
      super(message);
    }
  }

  /** The failure for a status that a transfer has no use for. */
  static IOException unexpected(int status) {
    String message = "the server answered with status " + status;
    return status >= 500 ? new IOException(message) : new Final(message);
  }

  /** Tries for as long as each try gets further, and a few times more unless the server stalls. */
  <T> T get(URI url, Transfer<T> transfer) throws IOException {
    long furthestBytes = transfer.doneBytes();
    int fruitless = 0;
    while (true) {
      try {
        return request(url, transfer);
      } catch (IOException e) {
        if (transfer.doneBytes() > furthestBytes) {
          furthestBytes = transfer.doneBytes();
          fruitless = 0;
        } else if (++fruitless == MAX_FRUITLESS_TRIES
            || e instanceof Final
            || e instanceof SocketTimeoutException) {
          throw new IOException(url + ": " + reason(e), e);
        } else {
          pause(fruitless * PAUSE_MILLIS);
        }
      }
    }
  }

  /** The JDK's own redirects would not lead from http to https. */
  private <T> T request(URI first, Transfer<T> transfer) throws IOException {
    long fromByte = transfer.doneBytes();
    URI url = first;
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection();
      connection.setInstanceFollowRedirects(false);
      connection.setConnectTimeout((int) stallLimit.toMillis());
      connection.setReadTimeout((int) stallLimit.toMillis());
      connection.setRequestProperty("Accept", "*/*");
      connection.setRequestProperty("Accept-Encoding", "identity");
      if (fromByte > 0) {
        connection.setRequestProperty("Range", "bytes=" + fromByte + "-");
      }
      try {
        if (!REDIRECTS.contains(connection.getResponseCode())) {
          return transfer.receive(connection);
        }
        url = redirected(url, connection.getHeaderField("Location"));
      } finally {
        connection.disconnect();
      }
    }
    throw new Final("more than " + MAX_REDIRECTS + " redirects");
  }

  /** Where a Location header leads. */
  static URI redirected(URI from, @Nullable String location) throws Final {
    if (location == null) {
      throw new Final("a redirect has no location");
    }
    try {
      URI to = from.resolve(parse(location));
      boolean staysSafe =
          "https".equalsIgnoreCase(to.getScheme())
              || from.getScheme().equalsIgnoreCase(to.getScheme());
      if (staysSafe && hasServer(to)) {
        return to;
      }
    } catch (URISyntaxException malformed) {
      // It is turned down like any other that cannot be followed.
    }
    throw new Final("a redirect to " + TextLine.quote(location) + " is not followed");
  }

  /** People and servers leave spaces in a URL, and browsers take that. */
  static URI parse(String url) throws URISyntaxException {
    return new URI(url.replace(" ", "%20"));
  }

  static boolean hasServer(URI url) {
    return url.getHost() != null && url.getPort() <= 0xFFFF;
  }

  private String reason(IOException failure) {
    if (failure instanceof SocketTimeoutException) {
      return "nothing arrived for " + stallLimit.toMillis() / 1000.0 + " seconds; see --timeout";
    }
    return failure instanceof UnknownHostException ? "unknown host" : Outcome.reason(failure);
  }

  private static void pause(long millis) throws InterruptedIOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }
}
