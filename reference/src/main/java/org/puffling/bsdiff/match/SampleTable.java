package org.puffling.bsdiff.match;

import java.io.IOException;
import java.util.BitSet;
import org.puffling.io.ByteSource;
import org.puffling.io.LittleEndian;

/**
 * A hash table of evenly spaced samples of the source. A copy that is longer than their spacing
 * holds a sample, so looking up each position of the target finds it. The table keeps no bytes, so
 * an answer is only a good guess.
 */
final class SampleTable {
  static final int SAMPLE_BYTES = 32;
  static final long NOT_FOUND = -1;

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
  private static final int BUFFER_BYTES = 1 << 16;

  /** Each is 0, or the low half of a sample's hash and then its number plus 1. */
  private final long[] slots;

  private final BitSet repeated = new BitSet();
  private final long spacingBytes;

  /** Takes 24 bytes for each sample. {@code spacingBytes} is a power of two, of 32 or more. */
  SampleTable(ByteSource source, long spacingBytes) throws IOException {
    this.spacingBytes = spacingBytes;
    slots = new long[Math.toIntExact(3 * (source.size() / spacingBytes) + 2)];
    byte[] buffer = new byte[(int) Math.min(source.size(), BUFFER_BYTES)];
    for (long start = 0; start < source.size(); start += Math.max(spacingBytes, BUFFER_BYTES)) {
      int count = (int) Math.min(buffer.length, source.size() - start);
      source.read(start, buffer, 0, count);
      for (long at = 0; at + SAMPLE_BYTES <= count; at += spacingBytes) {
        add(hash(buffer, (int) at), (start + at) / spacingBytes);
      }
    }
  }

  /** The position of the first sample that has the hash of the bytes at {@code position}. */
  long find(byte[] target, int position) {
    long entry = slots[slot(hash(target, position))];
    return entry == 0 ? NOT_FOUND : number(entry) * spacingBytes;
  }

  /** Whether later samples are like this one, so that it says little about where a copy is from. */
  boolean isRepeated(long found) {
    return repeated.get((int) (found / spacingBytes));
  }

  private void add(long hash, long number) {
    int slot = slot(hash);
    if (slots[slot] == 0) {
      slots[slot] = (hash << Integer.SIZE) | (number + 1);
    } else {
      repeated.set(number(slots[slot]));
    }
  }

  /** The slot that has this hash, or else a free one. */
  private int slot(long hash) {
    int slot = (int) (((hash >>> Integer.SIZE) * slots.length) >>> Integer.SIZE);
    while (slots[slot] != 0 && (int) (slots[slot] >>> Integer.SIZE) != (int) hash) {
      slot = slot + 1 == slots.length ? 0 : slot + 1;
    }
    return slot;
  }

  private static int number(long entry) {
    return (int) entry - 1;
  }

  private static long hash(byte[] data, int position) {
    long hash = 0;
    for (int i = 0; i < SAMPLE_BYTES; i += Long.BYTES) {
      hash = (hash ^ LittleEndian.getLong(data, position + i)) * GOLDEN_RATIO;
      hash ^= hash >>> Integer.SIZE;
    }
    return hash;
  }
}
