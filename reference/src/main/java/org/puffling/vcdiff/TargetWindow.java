package org.puffling.vcdiff;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.zip.Adler32;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;

/** The bytes that a window has made so far. Memory grows with them, not with what is claimed. */
final class TargetWindow {
  private static final int ADD_STEP_BYTES = 64 * 1024;
  private static final int ADLER_MODULUS = 65521;

  private byte[] bytes = new byte[0];
  private int size;
  private int claimedSize;

  /** Begins the next window, in the memory of the last. */
  void start(int claimedSize) {
    this.claimedSize = claimedSize;
    size = 0;
  }

  int size() {
    return size;
  }

  /** How many bytes the window still lacks. No instruction may be longer. */
  int room() {
    return claimedSize - size;
  }

  void add(ByteReader data, int length) throws IOException {
    for (int left = length; left > 0; left -= ADD_STEP_BYTES) { // The data may not be there.
      int count = Math.min(left, ADD_STEP_BYTES);
      int start = extend(count);
      data.read(bytes, start, count, "data of an ADD");
    }
  }

  void run(byte value, int length) {
    int start = extend(length);
    Arrays.fill(bytes, start, size, value);
  }

  /** Copies from the segment and this window, which share one range of addresses. */
  void copy(ByteSource segment, long address, int length) throws IOException {
    int next = extend(length);
    if (address < segment.size()) {
      int count = (int) Math.min(length, segment.size() - address);
      segment.read(address, bytes, next, count);
      next += count;
    }
    // A copy that overlaps itself repeats a pattern, of which each round can take twice as much.
    int from = (int) Math.max(0, address - segment.size());
    while (next < size) {
      int count = Math.min(size - next, next - from);
      System.arraycopy(bytes, from, bytes, next, count);
      next += count;
    }
  }

  long adler32() {
    Adler32 adler = new Adler32();
    adler.update(bytes, 0, size);
    return adler.getValue();
  }

  /** Starting at 0 takes 1 from the low sum, and so 1 for each byte from the high sum. */
  long adler32FromZero() {
    long usual = adler32();
    long low = Math.floorMod((usual & 0xFFFF) - 1, ADLER_MODULUS);
    long high = Math.floorMod((usual >> 16) - size, ADLER_MODULUS);
    return (high << 16) | low;
  }

  void writeTo(OutputStream out) throws IOException {
    out.write(bytes, 0, size);
  }

  /** Makes room for {@code length} more bytes, and returns where they start. */
  private int extend(int length) {
    size += length;
    if (size > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.min(claimedSize, 2 * Integer.highestOneBit(size)));
    }
    return size - length;
  }
}
