package org.puffling.reloc.elf;

import java.io.ByteArrayOutputStream;
import org.puffling.io.Internal;

/** Collects the little-endian fields of an ELF table. */
@Internal
public final class Words {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  final int wordBytes;

  public Words(Machine machine) {
    wordBytes = machine.wordBytes;
  }

  public Words u16(long value) {
    return put(value, 2);
  }

  public Words u32(long value) {
    return put(value, 4);
  }

  public Words word(long value) {
    return put(value, wordBytes);
  }

  public byte[] bytes() {
    return bytes.toByteArray();
  }

  private Words put(long value, int byteCount) {
    for (int i = 0; i < byteCount; i++) {
      bytes.write((int) (value >>> (8 * i)));
    }
    return this;
  }
}
