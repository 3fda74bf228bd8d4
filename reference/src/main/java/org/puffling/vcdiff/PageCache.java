package org.puffling.vcdiff;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;

/** A speed trick: a source that keeps pages, so that a short copy seldom costs a file read. */
@Internal
public final class PageCache extends ByteSource {
  public static final int PAGE_BYTES = 4096;

  @SuppressWarnings("ArrayRecordComponent") // Pages are neither compared nor changed.
  private record Page(long number, byte[] bytes) {}

  private final ByteSource source;
  private final @Nullable Page[] slots;

  /** {@code cacheBytes} is a power of two, and holds at least one page. */
  public PageCache(ByteSource source, int cacheBytes) {
    super(source.name(), source.size());
    this.source = source;
    slots = new Page[cacheBytes / PAGE_BYTES];
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    if (length >= PAGE_BYTES) {
      source.read(position, into, offset, length);
      return;
    }
    for (int done = 0; done < length; ) {
      int start = (int) ((position + done) % PAGE_BYTES);
      int count = Math.min(length - done, PAGE_BYTES - start);
      System.arraycopy(pageOf(position + done), start, into, offset + done, count);
      done += count;
    }
  }

  /** The page that holds the byte at {@code position}. The caller must not change it. */
  public byte[] pageOf(long position) throws IOException {
    long number = position / PAGE_BYTES;
    int slot = (int) number & (slots.length - 1);
    Page page = slots[slot];
    if (page == null || page.number() != number) {
      page = new Page(number, source.bytes(number * PAGE_BYTES, PAGE_BYTES));
      slots[slot] = page;
    }
    return page.bytes();
  }
}
