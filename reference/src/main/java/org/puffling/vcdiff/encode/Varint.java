package org.puffling.vcdiff.encode;

import java.io.ByteArrayOutputStream;

/** Writes VCDIFF's integers: 7 bits to a byte, the highest first. */
final class Varint {
  private Varint() {}

  static int size(long value) {
    return (Long.SIZE - Long.numberOfLeadingZeros(value | 1) + 6) / 7;
  }

  static void write(long value, ByteArrayOutputStream out) {
    for (int index = size(value) - 1; index >= 0; index--) {
      out.write((int) ((value >>> (7 * index)) & 0x7F) | (index > 0 ? 0x80 : 0));
    }
  }
}
