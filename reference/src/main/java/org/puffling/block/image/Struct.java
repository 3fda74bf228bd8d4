package org.puffling.block.image;

import java.io.IOException;
import java.util.Arrays;
import org.puffling.io.ByteSource;

/** A piece of a file system, with little-endian fields. Past its end everything reads as zero. */
final class Struct {
  private final byte[] bytes;

  private Struct(byte[] bytes) {
    this.bytes = bytes;
  }

  static Struct read(ByteSource data, long position, int length) throws IOException {
    return new Struct(data.bytes(position, length));
  }

  int size() {
    return bytes.length;
  }

  int u8(int offset) {
    return offset < bytes.length ? bytes[offset] & 0xFF : 0;
  }

  int u16(int offset) {
    return u8(offset) | (u8(offset + 1) << 8);
  }

  long u32(int offset) {
    return u16(offset) | ((long) u16(offset + 2) << 16);
  }

  boolean hasFlag(int offset, int flag) {
    return (u32(offset) & flag) != 0;
  }

  /** As much as there is of the {@code length} bytes at {@code offset}. */
  Struct part(int offset, long length) {
    int end = (int) Math.min(offset + length, bytes.length);
    return new Struct(Arrays.copyOfRange(bytes, Math.min(offset, end), end));
  }
}
