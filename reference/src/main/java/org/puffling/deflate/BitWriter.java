package org.puffling.deflate;

import java.io.IOException;
import java.io.OutputStream;

/** Writes bits, the lowest of each byte first (DEFLATE-BITS). */
final class BitWriter {
  private static final int BUFFER_BYTES = 32 * 1024;

  private final OutputStream out;
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private long flushedBytes;

  // These three are open to HuffSprint.
  int size;

  /** Fewer than 32 bits that are not yet in the buffer, the first of them lowest. */
  long bits;

  int bitCount;

  BitWriter(OutputStream out) {
    this.out = out;
  }

  long bitOffset() {
    return 8 * (flushedBytes + size) + bitCount;
  }

  /** Writes {@code value}, which has to fit in {@code count} bits, 31 at most. */
  void write(int value, int count) throws IOException {
    bits |= (long) value << bitCount;
    bitCount += count;
    if (bitCount >= 32) {
      if (size > BUFFER_BYTES - 4) {
        flushBuffer();
      }
      buffer[size] = (byte) bits;
      buffer[size + 1] = (byte) (bits >>> 8);
      buffer[size + 2] = (byte) (bits >>> 16);
      buffer[size + 3] = (byte) (bits >>> 24);
      size += 4;
      bits >>>= 32;
      bitCount -= 32;
    }
  }

  /** A stream that goes on where the bits so far end. They have to end with a byte. */
  OutputStream wholeBytes() {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        BitWriter.this.write(value & 0xFF, 8);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        BitWriter.this.flush();
        out.write(bytes, offset, length);
        flushedBytes += length;
      }
    };
  }

  /** Hands on every byte that is complete. */
  void flush() throws IOException {
    reserve(0);
    flushBuffer();
  }

  /** The buffer, with every complete byte in it and room for {@code count} more. */
  byte[] reserve(int count) throws IOException {
    if (size + 4 + count > BUFFER_BYTES) {
      flushBuffer();
    }
    for (; bitCount >= 8; bitCount -= 8) {
      buffer[size++] = (byte) bits;
      bits >>>= 8;
    }
    return buffer;
  }

  private void flushBuffer() throws IOException {
    out.write(buffer, 0, size);
    flushedBytes += size;
    size = 0;
  }
}
