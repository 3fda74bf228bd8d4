package org.puffling.conformance.run;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Little-endian memory in which parts of a file lie among zeros. The zeros take no room. */
final class Memory {
  private record Part(int address, ByteBuffer bytes) {}

  private final List<Part> parts = new ArrayList<>();
  private int end;

  int end() {
    return end;
  }

  /** Puts the bytes at an address at or past the end, and zeros from there to the new end. */
  void map(int address, ByteBuffer bytes, int newEnd) {
    Objects.checkFromIndexSize(address, bytes.limit(), newEnd);
    parts.add(new Part(address, bytes));
    end = newEnd;
  }

  byte get(int address) {
    Objects.checkIndex(address, end);
    for (Part part : parts) {
      if (address >= part.address && address - part.address < part.bytes.limit()) {
        return part.bytes.get(address - part.address);
      }
    }
    return 0;
  }

  short getShort(int address) {
    return (short) ((get(address) & 0xFF) | (get(address + 1) << 8));
  }

  int getInt(int address) {
    return (getShort(address) & 0xFFFF) | (getShort(address + 2) << 16);
  }
}
