package org.puffling.deflate;

import java.util.Arrays;

/** The two codes in which the body of a fixed or dynamic block is written. */
record BlockCodes(HuffmanCode literalLength, HuffmanCode distance) {
  static final int END_OF_BLOCK = 256;

  /** DEFLATE-FIXED. */
  static final BlockCodes FIXED = fixed();

  private static BlockCodes fixed() {
    byte[] literalLength = new byte[288];
    Arrays.fill(literalLength, 0, 144, (byte) 8);
    Arrays.fill(literalLength, 144, 256, (byte) 9);
    Arrays.fill(literalLength, 256, 280, (byte) 7);
    Arrays.fill(literalLength, 280, 288, (byte) 8);
    byte[] distance = new byte[32];
    Arrays.fill(distance, (byte) 5);
    return new BlockCodes(
        new HuffmanCode("literal/length", literalLength), new HuffmanCode("distance", distance));
  }
}
