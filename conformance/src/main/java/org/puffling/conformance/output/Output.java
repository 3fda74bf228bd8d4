package org.puffling.conformance.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.puffling.conformance.command.Progress;

/** One output on its way to a destination. Until the commit, its bytes are kept elsewhere. */
abstract class Output {
  private static final int BUFFER_BYTES = 64 * 1024;

  final Destination destination;
  private final OutputStream stream = new BufferedOutputStream(new Keeper(), BUFFER_BYTES);

  Output(Destination destination) {
    this.destination = destination;
  }

  abstract void keep(byte[] bytes, int offset, int length) throws IOException;

  /** Closes what holds the bytes. */
  abstract void release() throws IOException;

  final OutputStream stream() {
    return stream;
  }

  /** Returns once every byte is safely kept. */
  void finish() throws IOException {
    stream.flush();
  }

  private final class Keeper extends OutputStream {
    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      keep(bytes, offset, length);
      Progress.wrote(length);
    }
  }
}
