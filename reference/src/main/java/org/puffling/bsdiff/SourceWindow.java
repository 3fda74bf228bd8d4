package org.puffling.bsdiff;

import java.io.IOException;
import org.puffling.io.ByteSource;

/**
 * Adds source bytes to diff bytes. It keeps the part of the source that it read last, because most
 * short triples follow on closely from the one before.
 */
final class SourceWindow {
  private static final int MIN_READ_BYTES = 1024;
  private static final int MAX_READ_BYTES = 64 * 1024;

  private final ByteSource source;
  private final byte[] window;
  private long windowStart;
  private long windowEnd;

  SourceWindow(ByteSource source) {
    this.source = source;
    this.window = new byte[(int) Math.min(source.size(), MAX_READ_BYTES)];
  }

  /** Adds the {@code length} bytes at {@code position}. Those outside the source count as 0. */
  void add(long position, byte[] into, int offset, int length) throws IOException {
    long end = Math.min(position + length, source.size());
    for (long next = Math.max(position, 0); next < end; ) {
      if (next < windowStart || next >= windowEnd) {
        load(next, end - next);
      }
      int count = (int) (Math.min(end, windowEnd) - next);
      int from = (int) (next - windowStart);
      int to = offset + (int) (next - position);
      for (int i = 0; i < count; i++) {
        into[to + i] += window[from + i];
      }
      next += count;
    }
  }

  private void load(long position, long wantedBytes) throws IOException {
    long length = Math.min(Math.max(wantedBytes, MIN_READ_BYTES), MAX_READ_BYTES);
    length = Math.min(length, source.size() - position);
    source.read(position, window, 0, (int) length);
    windowStart = position;
    windowEnd = position + length;
  }
}
