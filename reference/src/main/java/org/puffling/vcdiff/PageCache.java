package org.puffling.vcdiff;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.puffling.io.ByteSource;

/** A source that keeps up to 4 MiB of its pages, so that a short copy seldom costs a file read. */
final class PageCache extends ByteSource {
  private static final int PAGE_BYTES = 4096;
  private static final int MAX_SLOTS = 1024;

  private record Page(long number, ByteSource content) {}

  private final ByteSource source;
  private final @Nullable Page[] slots;

  PageCache(ByteSource source) {
    super(source.name(), source.size());
    this.source = source;
    slots = new Page[(int) Math.min(MAX_SLOTS, source.size() / PAGE_BYTES + 1)];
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
      page((position + done) / PAGE_BYTES).read(start, into, offset + done, count);
      done += count;
    }
  }

  private ByteSource page(long number) throws IOException {
    int slot = (int) (number % slots.length);
    Page page = slots[slot];
    if (page == null || page.number() != number) {
      page = new Page(number, ByteSource.of(name(), source.bytes(number * PAGE_BYTES, PAGE_BYTES)));
      slots[slot] = page;
    }
    return page.content();
  }
}
