package org.puffling.imgdiff;

import static org.puffling.imgdiff.ImgdiffRule.IMGDIFF_SETTINGS;

import java.io.IOException;
import java.util.zip.Deflater;
import org.puffling.io.ByteReader;

/** The arguments of zlib's {@code deflateInit2} (IMGDIFF-SETTINGS). */
record Settings(int level, int method, int windowBits, int memoryLevel, int strategy) {
  private static final int DEFLATED = 8;
  private static final int BARE_32_KIB_WINDOW = -15;
  private static final int DEFAULT_MEMORY_LEVEL = 8;

  /** What nearly every zip and gzip writer asks of zlib. */
  static Settings usual(int level) {
    return new Settings(level, DEFLATED, BARE_32_KIB_WINDOW, DEFAULT_MEMORY_LEVEL, 0);
  }

  static Settings read(ByteReader in) throws IOException {
    int level = number(in, "level", -1, 9);
    int method = number(in, "method", DEFLATED, DEFLATED);
    int windowBits = number(in, "window bits", -15, 31);
    in.require(
        windowBits <= -9 || (windowBits >= 8 && windowBits <= 15) || windowBits >= 25,
        IMGDIFF_SETTINGS,
        "zlib has no window bits %d",
        windowBits);
    int memoryLevel = number(in, "memory level", 1, 9);
    int strategy = number(in, "strategy", 0, 4);
    return new Settings(level == -1 ? 6 : level, method, windowBits, memoryLevel, strategy);
  }

  /**
   * Whether {@link Deflater} can be asked for these. It also has level 0, but there the blocks
   * depend on the buffers that zlib is given.
   */
  boolean isAvailable() {
    return level > 0
        && windowBits == BARE_32_KIB_WINDOW
        && memoryLevel == DEFAULT_MEMORY_LEVEL
        && strategy <= Deflater.HUFFMAN_ONLY;
  }

  @Override
  public String toString() {
    return ("level " + level + ", window bits " + windowBits)
        + (", memory level " + memoryLevel + " and strategy " + strategy);
  }

  private static int number(ByteReader in, String field, int min, int max) throws IOException {
    in.begin();
    int value = (int) in.nextLittleEndian(Integer.BYTES, field);
    in.end(field, value);
    in.require(value >= min && value <= max, IMGDIFF_SETTINGS, "zlib has no %s %d", field, value);
    return value;
  }
}
