package org.puffling.vcdiff;

import static org.puffling.vcdiff.VcdiffRule.VCDIFF_INTEGER;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.puffling.io.ByteReader;
import org.puffling.io.Internal;

/** VCDIFF-INTEGER: seven bits to a byte, the highest first. {@code 82 2c} is 300. */
@Internal
public final class VcdiffInteger {
  private VcdiffInteger() {}

  static long read(ByteReader in, String field) throws IOException {
    in.begin();
    long value = 0;
    int next;
    do {
      if (value > Long.MAX_VALUE >> 7) {
        throw in.place().invalid(VCDIFF_INTEGER, "the field '%s' has more than 63 bits", field);
      }
      next = in.nextByte(field);
      value = (value << 7) | (next & 0x7F);
    } while (next >= 0x80);
    return in.end(field, value);
  }

  public static int sizeBytes(long value) {
    return (Long.SIZE - Long.numberOfLeadingZeros(value | 1) + 6) / 7;
  }

  public static void write(long value, ByteArrayOutputStream out) {
    for (int index = sizeBytes(value) - 1; index >= 0; index--) {
      out.write((int) ((value >>> (7 * index)) & 0x7F) | (index > 0 ? 0x80 : 0));
    }
  }
}
