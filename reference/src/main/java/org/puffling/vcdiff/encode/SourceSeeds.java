package org.puffling.vcdiff.encode;

import java.io.IOException;
import org.puffling.io.ByteSource;
import org.puffling.io.LittleEndian;

/**
 * Finds where the source may have a <i>seed</i>: the 8 bytes at a position. A large source has only
 * every so many positions indexed. A long match covers one of them, and is followed back from
 * there.
 */
final class SourceSeeds {
  static final int SEED_BYTES = Long.BYTES;

  private static final int NUMBER_BITS = 22;
  private static final int NUMBER_MASK = (1 << NUMBER_BITS) - 1;
  private static final int READ_BYTES = 1 << 16;

  private final long stepBytes;

  /**
   * Chains of links by hash. A link is a seed's number, counted from 1, below ten more bits of its
   * hash, which spare most false candidates a look at the source.
   */
  private final int[] heads;

  private final int[] earlier;

  SourceSeeds(ByteSource source) throws IOException {
    long positions = Math.max(0, source.size() - SEED_BYTES + 1);
    stepBytes = positions / NUMBER_MASK + 1;
    int count = (int) ((positions + stepBytes - 1) / stepBytes);
    heads = new int[2 * Integer.highestOneBit(count | 1)];
    earlier = new int[count + 1];

    byte[] buffer = {};
    long bufferStart = 0;
    long previous = 0;
    for (int number = 1; number <= count; number++) {
      long position = (number - 1) * stepBytes;
      if (position + SEED_BYTES > bufferStart + buffer.length) {
        buffer = source.bytes(position, READ_BYTES);
        bufferStart = position;
      }
      long hash = hash(buffer, (int) (position - bufferStart));
      if (hash != previous || number == 1) { // Of a run of one byte, the start is the best.
        earlier[number] = heads[slot(hash)];
        heads[slot(hash)] = check(hash) | number;
      }
      previous = hash;
    }
  }

  /** Fills {@code positions} with candidates for the seed at {@code at}, and counts them. */
  int find(byte[] target, int at, long[] positions) {
    long hash = hash(target, at);
    int count = 0;
    int link = heads[slot(hash)];
    for (int tries = 0; link != 0 && tries < positions.length; tries++) {
      if ((link & ~NUMBER_MASK) == check(hash)) {
        positions[count++] = ((link & NUMBER_MASK) - 1) * stepBytes;
      }
      link = earlier[link & NUMBER_MASK];
    }
    return count;
  }

  private static long hash(byte[] bytes, int at) {
    long seed = LittleEndian.getLong(bytes, at);
    return (seed ^ (seed >>> 29)) * 0x9E3779B97F4A7C15L;
  }

  private int slot(long hash) {
    return (int) (hash >>> (Long.SIZE - NUMBER_BITS)) & (heads.length - 1);
  }

  private static int check(long hash) {
    return (int) (hash >>> 10) & ~NUMBER_MASK;
  }
}
