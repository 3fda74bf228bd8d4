package org.puffling.reloc;

import static org.puffling.reloc.StreamRule.RELOC_LEB128;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.puffling.io.ByteReader;

/**
 * Numbers in groups of seven bits, the lowest first (RELOC-LEB128). The byte {@code 7F} is 127
 * unsigned but -1 signed, so a signed 127 takes two bytes: {@code FF 00}.
 */
enum Leb128 {
  UNSIGNED,
  SIGNED;

  private static final int GROUP_BITS = 7;
  private static final int GROUP = 0x7F;
  private static final int MORE = 0x80;

  /** Writes the shortest form. */
  void write(ByteArrayOutputStream out, long value) {
    long rest = value;
    while (extend(rest & GROUP, GROUP_BITS) != rest) {
      out.write((int) (rest & GROUP) | MORE);
      rest = shiftRight(rest, GROUP_BITS);
    }
    out.write((int) (rest & GROUP));
  }

  /** Reads a form of any length, as long as its value fits in 64 bits. */
  long read(ByteReader in, String field) throws IOException {
    in.begin();
    long value = 0;
    long bits = 0;
    int next;
    do {
      next = in.nextByte(field);
      if (bits < Long.SIZE) {
        value |= (long) (next & GROUP) << bits;
      }
      // Reading the group back shows whether any of its bits were lost above bit 63.
      if (bits + GROUP_BITS > Long.SIZE) {
        long signBits = this == SIGNED && value < 0 ? -1 : 0;
        long kept = bits < Long.SIZE ? shiftRight(value, (int) bits) : signBits;
        in.require(
            (kept & GROUP) == (next & GROUP),
            RELOC_LEB128,
            "the field '%s' needs more than 64 bits",
            field);
      }
      bits += GROUP_BITS;
    } while ((next & MORE) != 0);
    return in.end(field, bits < Long.SIZE ? extend(value, (int) bits) : value);
  }

  /** The number that the lowest {@code bits} of {@code value} stand for. */
  private long extend(long value, int bits) {
    return shiftRight(value << (Long.SIZE - bits), Long.SIZE - bits);
  }

  private long shiftRight(long value, int bits) {
    return this == SIGNED ? value >> bits : value >>> bits;
  }
}
