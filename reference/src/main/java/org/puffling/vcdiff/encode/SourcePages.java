package org.puffling.vcdiff.encode;

import java.io.IOException;
import java.util.Arrays;
import org.puffling.io.ByteSource;

/** Compares target bytes with the source at any position, through a cache of bounded size. */
final class SourcePages {
  private static final int PAGE_BYTES = 4096;
  private static final int SLOTS = 4096;

  private final ByteSource source;
  private final byte[][] pages = new byte[SLOTS][];
  private final long[] pageNumbers = new long[SLOTS];

  SourcePages(ByteSource source) {
    this.source = source;
    Arrays.fill(pageNumbers, -1);
  }

  /** How many bytes are equal from these positions on. Both files have at least {@code limit}. */
  int equalFrom(long position, byte[] target, int targetAt, int limit) throws IOException {
    for (int done = 0; done < limit; ) {
      int from = (int) ((position + done) % PAGE_BYTES);
      int count = Math.min(limit - done, PAGE_BYTES - from);
      int at = targetAt + done;
      int equal =
          Arrays.mismatch(pageOf(position + done), from, from + count, target, at, at + count);
      if (equal >= 0) {
        return done + equal;
      }
      done += count;
    }
    return limit;
  }

  byte get(long position) throws IOException {
    return pageOf(position)[(int) (position % PAGE_BYTES)];
  }

  private byte[] pageOf(long position) throws IOException {
    long number = position / PAGE_BYTES;
    int slot = (int) (number % SLOTS);
    if (pageNumbers[slot] != number) {
      pages[slot] = source.bytes(number * PAGE_BYTES, PAGE_BYTES);
      pageNumbers[slot] = number;
    }
    return pages[slot];
  }
}
