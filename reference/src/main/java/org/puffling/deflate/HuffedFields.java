package org.puffling.deflate;

import org.puffling.io.Fields;

/**
 * Explains a deflate stream by huffing its puff. A field of the puff is reported when it is read,
 * so the bits that are written before the next report are its own, and it is passed on at those.
 */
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
