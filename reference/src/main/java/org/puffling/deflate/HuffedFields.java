package org.puffling.deflate;

import org.puffling.io.Fields;

/** Moves each field of a puffed file to the bits that are huffed between it and the next. */
final class HuffedFields implements Fields {
  private final BitWriter bits;
  private final Fields fields;
  private long bitOffset;
  private String name = "";
  private Object value = "";

  HuffedFields(BitWriter bits, Fields fields) {
    this.bits = bits;
    this.fields = fields;
  }

  @Override
  public void add(long offset, long length, String name, Object value) {
    finishField();
    this.name = name;
    this.value = value;
  }

  void finishField() {
    if (bits.bitOffset() > bitOffset) {
      fields.add(bitOffset / 8, (bits.bitOffset() + 7) / 8 - bitOffset / 8, name, value);
    }
    bitOffset = bits.bitOffset();
  }
}
