package org.puffling.vcdiff.encode;

import static org.puffling.vcdiff.PageCache.PAGE_BYTES;

import java.io.IOException;
import java.util.Arrays;
import org.puffling.io.ByteSource;
import org.puffling.vcdiff.PageCache;

/** Compares target bytes with the source at any position, through a cache of bounded size. */
final class SourcePages {
  private static final int CACHE_BYTES = 16 << 20;

  private final PageCache cache;

  SourcePages(ByteSource source) {
    cache = new PageCache(source, CACHE_BYTES);
  }

  /** How many bytes are equal from these positions on. Both files have at least {@code limit}. */
  int equalFrom(long position, byte[] target, int targetAt, int limit) throws IOException {
    for (int done = 0; done < limit; ) {
      int from = (int) ((position + done) % PAGE_BYTES);
      int count = Math.min(limit - done, PAGE_BYTES - from);
      int at = targetAt + done;
      int equal =
          Arrays.mismatch(
              cache.pageOf(position + done), from, from + count, target, at, at + count);
      if (equal >= 0) {
        return done + equal;
      }
      done += count;
    }
    return limit;
  }

  byte get(long position) throws IOException {
    return cache.pageOf(position)[(int) (position % PAGE_BYTES)];
  }
}
