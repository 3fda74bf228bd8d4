package org.puffling.conformance.corpus;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.puffling.io.ByteSource;

/** Compares what is written to it with what should be, and keeps none of it. */
final class Comparison extends OutputStream {
  private final String what;
  private final ByteSource expected;
  private long position;

  /** A {@link Disagreement} calls the written bytes {@code what}. */
  Comparison(String what, ByteSource expected) {
    this.what = what;
    this.expected = expected;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    byte[] right = expected.bytes(position, length);
    int at = Arrays.mismatch(right, 0, right.length, bytes, offset, offset + length);
    if (at == right.length) {
      throw new Disagreement(what + " goes on after its " + expected.size() + " bytes");
    } else if (at >= 0) {
      throw new Disagreement(
          "%s has 0x%02X at byte %s, not 0x%02X"
              .formatted(what, bytes[offset + at], position + at, right[at]));
    }
    position += length;
  }

  /** Says that nothing more is to come. */
  void finish() throws Disagreement {
    if (position < expected.size()) {
      throw new Disagreement(what + " has " + position + " bytes, not " + expected.size());
    }
  }
}
