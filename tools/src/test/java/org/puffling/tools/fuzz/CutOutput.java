package org.puffling.tools.fuzz;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Stops a writer after some bytes. A small input may rightly stand for terabytes. */
final class CutOutput extends FilterOutputStream {
  static final class Full extends IOException {}

  private long leftBytes;

  CutOutput(OutputStream out, long bytes) {
    super(out);
    leftBytes = bytes;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    leftBytes -= length;
    if (leftBytes < 0) {
      throw new Full();
    }
    out.write(bytes, offset, length);
  }
}
