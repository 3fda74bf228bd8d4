package org.puffling.ota;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;

/** Builds a record of a zip from little-endian fields. */
final class RecordBuilder {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  /** Adds one byte for each character. */
  RecordBuilder text(String text) {
    return bytes(text.getBytes(ISO_8859_1));
  }

  RecordBuilder bytes(byte[] more) {
    bytes.writeBytes(more);
    return this;
  }

  RecordBuilder u16(long value) {
    bytes.write((int) value);
    bytes.write((int) (value >>> 8));
    return this;
  }

  RecordBuilder u32(long value) {
    return u16(value).u16(value >>> 16);
  }

  RecordBuilder u64(long value) {
    return u32(value).u32(value >>> 32);
  }

  byte[] toBytes() {
    return bytes.toByteArray();
  }
}
