package org.puffling.imgdiff;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.puffling.io.ByteSource;

/**
 * Tells whether the JVM deflates as zlib does (IMGDIFF-ZLIB). It may be linked to zlib-ng or
 * another fork, whose streams are sound but different, and no checksum in a patch would show that.
 */
final class ZlibCheck {
  private static final int SAMPLE_BYTES = 100_000;

  /** The CRC-32 of zlib's stream for the sample, by level from 1 and by strategy from 0. */
  private static final int[][] KNOWN = {
    {0x71BD24B1, 0x71BD24B1, 0x9F464644},
    {0x8F8ACD4B, 0x8F8ACD4B, 0x9F464644},
    {0x9DD7FC5B, 0x9DD7FC5B, 0x9F464644},
    {0x49BACA51, 0x56111C62, 0x9F464644},
    {0xF21CCE99, 0xE058AE49, 0x9F464644},
    {0x13890DEC, 0x1C364776, 0x9F464644},
    {0x17D8C702, 0x295786D8, 0x9F464644},
    {0xECF677B4, 0xE5E25EEF, 0x9F464644},
    {0x57768F7F, 0xF794345D, 0x9F464644}
  };

  private static final Map<Settings, Boolean> RESULTS = new ConcurrentHashMap<>();

  private ZlibCheck() {}

  /** For settings that {@linkplain Settings#isAvailable are available}. Each is tried once. */
  static boolean passes(Settings settings) {
    return RESULTS.computeIfAbsent(settings, key -> isZlibs(key, fingerprint(key)));
  }

  static boolean isZlibs(Settings settings, int fingerprint) {
    return fingerprint == KNOWN[settings.level() - 1][settings.strategy()];
  }

  static int fingerprint(Settings settings) {
    CheckedOutputStream out = new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32());
    try {
      Zlib.deflate(ByteSource.of("sample", sample()).stream(), settings, out);
    } catch (IOException e) {
      throw new IllegalStateException("no file is involved", e);
    }
    return (int) out.getChecksum().getValue();
  }

  /**
   * Stretches of three letters make the long hash chains on which levels differ, and stretches of
   * 64 make matches of three bytes. It fills several blocks, and slides the window.
   */
  private static byte[] sample() {
    byte[] sample = new byte[SAMPLE_BYTES];
    int state = 1;
    for (int size = 0; size < SAMPLE_BYTES; ) {
      state = (state * 1103515245 + 12345) & Integer.MAX_VALUE;
      int choice = state >> 11;
      if ((state >> 8) % 8 != 0 || size < 1000) {
        sample[size] = (byte) (size % 50_000 < 30_000 ? 'a' + choice % 3 : choice % 64);
        size++;
      } else {
        int distance = 1 + choice % size;
        int end = Math.min(size + (choice % 251 == 0 ? 300 : 4), SAMPLE_BYTES);
        for (; size < end; size++) {
          sample[size] = sample[size - distance];
        }
      }
    }
    return sample;
  }
}
