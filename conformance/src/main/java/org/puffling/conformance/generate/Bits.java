package org.puffling.conformance.generate;

import java.util.Arrays;
import java.util.BitSet;

/** A growing string of bits, in deflate's order. */
final class Bits {
  private final BitSet bits = new BitSet();
  private int length;

  int length() {
    return length;
  }

  /** Appends a number, lowest bit first. */
  void number(int value, int bitCount) {
    for (int i = 0; i < bitCount; i++) {
      bits.set(length++, ((value >> i) & 1) == 1);
    }
  }

  /** Appends a Huffman code, highest bit first. */
  void code(int value, int bitCount) {
    for (int i = bitCount - 1; i >= 0; i--) {
      number(value >> i, 1);
    }
  }

  void bytes(byte[] bytes) {
    for (byte value : bytes) {
      number(value, 8);
    }
  }

  int bitsToByteBoundary() {
    return -length & 7;
  }

  /** The number in at most 8 bits. */
  int numberAt(int start, int end) {
    return Arrays.copyOf(bits.get(start, end).toByteArray(), 1)[0] & 0xFF;
  }

  byte[] toByteArray() {
    return Arrays.copyOf(bits.toByteArray(), (length + 7) / 8);
  }
}
