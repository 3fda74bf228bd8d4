package org.puffling.vcdiff;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.zip.Adler32;
import java.util.zip.CheckedOutputStream;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Spool;

/**
 * The bytes that a window has made so far. Memory grows with them, not with what is claimed, and
 * only up to a full tail. That is then appended to the head, which lies in a temporary file.
 */
final class TargetWindow implements Closeable {
  private static final int ADD_STEP_BYTES = 64 * 1024;
  private static final int HEAD_CACHE_BYTES = 1 << 20;
  private static final int ADLER_MODULUS = 65521;
  private static final ByteSource NO_HEAD = ByteSource.of("the window", new byte[0]);

  private final int maxTailBytes;
  private Spool spool = new Spool();
  private ByteSource head = NO_HEAD;
  private byte[] tail = new byte[0];
  private int tailSize;
  private int claimedSize;

  TargetWindow(int maxTailBytes) {
    this.maxTailBytes = maxTailBytes;
  }

  /** Begins the next window, in the memory of the last. */
  void start(int claimedSize) throws IOException {
    this.claimedSize = claimedSize;
    spool.close();
    spool = new Spool();
    head = NO_HEAD;
    tailSize = 0;
  }

  int size() {
    return (int) head.size() + tailSize;
  }

  /** How many bytes the window still lacks. No instruction may be longer. */
  int room() {
    return claimedSize - size();
  }

  void add(ByteReader data, int length) throws IOException {
    for (int end = size() + length; size() < end; ) {
      int count = extend(Math.min(end - size(), ADD_STEP_BYTES)); // The data may not be there.
      data.read(tail, tailSize - count, count, "data of an ADD");
    }
  }

  void run(byte value, int length) throws IOException {
    for (int end = size() + length; size() < end; ) {
      int count = extend(end - size());
      Arrays.fill(tail, tailSize - count, tailSize, value);
    }
  }

  /** Copies from the segment and this window, which share one range of addresses. */
  void copy(ByteSource segment, long address, int length) throws IOException {
    int end = size() + length;
    for (long from = address; from < segment.size() && size() < end; ) {
      int count = extend((int) Math.min(end - size(), segment.size() - from));
      segment.read(from, tail, tailSize - count, count);
      from += count;
    }
    // A copy that overlaps itself repeats a pattern, of which each round can take twice as much.
    for (int distance = size() - (int) Math.max(0, address - segment.size()); size() < end; ) {
      int from = size() - distance;
      int count = extend(Math.min(end - size(), distance));
      read(from, tailSize - count, count);
      distance *= count == distance ? 2 : 1;
    }
  }

  long adler32() throws IOException {
    Adler32 adler = new Adler32();
    writeTo(new CheckedOutputStream(OutputStream.nullOutputStream(), adler));
    return adler.getValue();
  }

  /** Starting at 0 takes 1 from the low sum, and so 1 for each byte from the high sum. */
  long adler32FromZero() throws IOException {
    long usual = adler32();
    long low = Math.floorMod((usual & 0xFFFF) - 1, ADLER_MODULUS);
    long high = Math.floorMod((usual >> 16) - size(), ADLER_MODULUS);
    return (high << 16) | low;
  }

  void writeTo(OutputStream out) throws IOException {
    head.copyTo(out);
    out.write(tail, 0, tailSize);
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }

  /** Puts the window's {@code count} bytes at {@code from} into the tail. */
  private void read(int from, int tailOffset, int count) throws IOException {
    int fromHead = (int) Math.max(0, Math.min(count, head.size() - from));
    if (fromHead > 0) {
      head.read(from, tail, tailOffset, fromHead);
    }
    int rest = (int) Math.max(0, from - head.size());
    System.arraycopy(tail, rest, tail, tailOffset + fromHead, count - fromHead);
  }

  /** Lengthens the tail by as many of the {@code wanted} bytes as it can, and returns how many. */
  private int extend(int wanted) throws IOException {
    if (tailSize == maxTailBytes) {
      spool.write(tail, 0, tailSize);
      head = new PageCache(spool.content("the window"), HEAD_CACHE_BYTES);
      tailSize = 0;
    }
    int count = Math.min(wanted, maxTailBytes - tailSize);
    tailSize += count;
    if (tailSize > tail.length) {
      int capacity = Math.min(2 * Integer.highestOneBit(tailSize), maxTailBytes);
      tail = Arrays.copyOf(tail, Math.min(capacity, claimedSize));
    }
    return count;
  }
}
