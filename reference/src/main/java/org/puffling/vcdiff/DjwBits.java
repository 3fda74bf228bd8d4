package org.puffling.vcdiff;

import static org.puffling.vcdiff.VcdiffRule.VCDIFF_DJW;

import java.io.IOException;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Place;

/** Takes bits from each byte lowest first, and builds numbers from them highest first. */
final class DjwBits {
  private final ByteReader in;
  private int bits;
  private int bitCount;

  DjwBits(ByteSource packed) {
    in = new ByteReader(packed, VCDIFF_DJW);
  }

  int bit() throws IOException {
    if (bitCount == 0) {
      bits = in.u8("DJW bits");
      bitCount = 8;
    }
    int bit = bits & 1;
    bits >>= 1;
    bitCount--;
    return bit;
  }

  int number(int width) throws IOException {
    int value = 0;
    for (int i = 0; i < width; i++) {
      value = (value << 1) | bit();
    }
    return value;
  }

  byte[] numbers(int count, int width) throws IOException {
    byte[] values = new byte[count];
    for (int i = 0; i < count; i++) {
      values[i] = (byte) number(width);
    }
    return values;
  }

  /** Whether only the last byte's padding is left. */
  boolean atEnd() throws IOException {
    return in.atEnd();
  }

  /** The byte that holds the bit read last. */
  Place place() {
    return in.place();
  }
}
