package org.puffling.conformance.adapter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/** The start and the end of what an adapter prints, however much that is. */
final class Excerpt {
  private static final int PART_BYTES = 1000;

  private final ByteArrayOutputStream start = new ByteArrayOutputStream();
  private final byte[] ring = new byte[PART_BYTES];
  private long bytesAfterStart;

  /** Reads to the end, so that the adapter never waits on a full pipe. */
  void read(InputStream in) {
    byte[] buffer = new byte[8192];
    try (in) {
      for (int count; (count = in.read(buffer)) >= 0; ) {
        add(buffer, count);
      }
    } catch (IOException pipeIsClosed) {
      // Then there is no more to read, and what came before still explains a failure.
    }
  }

  /** The text so far, which is then forgotten. Bytes that are not UTF-8 become U+FFFD. */
  synchronized String take() {
    long skipped = Math.max(0, bytesAfterStart - PART_BYTES);
    if (skipped > 0) {
      start.writeBytes(("\n[" + skipped + " bytes left out]\n").getBytes(UTF_8));
    }
    for (long i = skipped; i < bytesAfterStart; i++) {
      start.write(ring[(int) (i % PART_BYTES)]);
    }
    String text = start.toString(UTF_8).strip();
    start.reset();
    bytesAfterStart = 0;
    return text;
  }

  private synchronized void add(byte[] bytes, int count) {
    int first = Math.min(count, PART_BYTES - start.size());
    start.write(bytes, 0, first);
    for (int i = first; i < count; i++) {
      ring[(int) (bytesAfterStart++ % PART_BYTES)] = bytes[i];
    }
  }
}
