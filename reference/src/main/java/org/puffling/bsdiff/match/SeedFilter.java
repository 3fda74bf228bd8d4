package org.puffling.bsdiff.match;

import org.puffling.io.LittleEndian;

/**
 * Tells with one memory access that a <i>seed</i>, the first few bytes of a match, is nowhere in
 * the source. That spares new data a search of the suffixes at each byte. It is a Bloom filter that
 * keeps both bits of a seed in one word.
 */
final class SeedFilter {
  /** A shorter match hardly pays for its triple. */
  static final int SEED_BYTES = 6;

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final long[] words;

  SeedFilter(byte[] source) {
    words = new long[source.length / Long.BYTES + 1];
    for (int position = 0; hasSeed(source, position); position++) {
      long hash = seed(source, position) * GOLDEN_RATIO;
      words[slot(hash)] |= bits(hash);
    }
  }

  /** Seeds are read as whole words, so the last few positions have none. */
  static boolean hasSeed(byte[] data, int position) {
    return position >= 0 && position <= data.length - Long.BYTES;
  }

  static long seed(byte[] data, int position) {
    return LittleEndian.getLong(data, position) & (-1L >>> (Long.SIZE - Byte.SIZE * SEED_BYTES));
  }

  /** True for every seed of the source, and for about one in twenty others. */
  boolean mayHave(long seed) {
    long hash = seed * GOLDEN_RATIO;
    return (words[slot(hash)] & bits(hash)) == bits(hash);
  }

  private int slot(long hash) {
    return (int) (((hash >>> 32) * words.length) >>> 32);
  }

  private static long bits(long hash) {
    long mixed = (hash ^ (hash >>> 32)) * GOLDEN_RATIO;
    return (1L << (mixed >>> 58)) | (1L << ((mixed >>> 52) & 63));
  }
}
