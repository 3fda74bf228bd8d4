package org.puffling.conformance.corpus;

import java.io.IOException;
import java.util.zip.Checksum;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.puffling.io.ByteSource;

/** What the JDK's inflater makes of one stream, a block at a time and byte by byte. */
final class Inflation implements AutoCloseable {
  private static final int WINDOW_BYTES = 32 * 1024;
  private static final int INPUT_BYTES = 16 * 1024;

  private final Inflater inflater = new Inflater(/* nowrap= */ true);
  private final ByteSource file;
  private final long byteOffset;
  private final Checksum checksum;

  /** The window of earlier output, and after it the output that has not been taken yet. */
  private final byte[] output;

  private int next = WINDOW_BYTES;
  private int limit = WINDOW_BYTES;
  private long fedEnd;
  private long allowedEnd;

  /**
   * Inflates from {@code byteOffset} on, and feeds the output to {@code checksum}.
   *
   * @param buffer from {@link #newBuffer}. One serves all the streams of a file in turn
   */
  Inflation(ByteSource file, long byteOffset, Checksum checksum, byte[] buffer) {
    this.file = file;
    this.byteOffset = byteOffset;
    this.checksum = checksum;
    this.output = buffer;
    this.fedEnd = byteOffset;
    this.allowedEnd = byteOffset;
  }

  static byte[] newBuffer() {
    return new byte[3 * WINDOW_BYTES];
  }

  /** Stands in for a preset dictionary. Any will do to compare two decoders. */
  void assumeDictionary() {
    inflater.setDictionary(output, 0, WINDOW_BYTES);
  }

  /**
   * Lets the inflater see the file up to {@code bitEnd}. If a block ends there, so does the output:
   * the up to seven bits that fill its last byte are too few for the next block to give any.
   */
  void allowUpTo(long bitEnd) {
    allowedEnd = (bitEnd + 7) / 8;
  }

  /** Takes the next byte of output, or returns -1 if the allowed input gives no more. */
  int next() throws IOException, DataFormatException {
    return next < limit || fill() ? output[next++] & 0xFF : -1;
  }

  /** The byte that was taken {@code distance} bytes ago. */
  int back(int distance) {
    return output[next - distance] & 0xFF;
  }

  /** Takes all the output that the allowed input gives. */
  void skipRest() throws IOException, DataFormatException {
    do {
      next = limit;
    } while (fill());
  }

  /** How many bytes have been taken. */
  long size() {
    return inflater.getBytesWritten() - (limit - next);
  }

  /** The first byte after the stream, or -1 if the inflater has not met its end. */
  long byteEnd() {
    return inflater.finished() ? byteOffset + inflater.getBytesRead() : -1;
  }

  @Override
  public void close() {
    inflater.end();
  }

  private boolean fill() throws IOException, DataFormatException {
    if (limit == output.length) {
      System.arraycopy(output, limit - WINDOW_BYTES, output, 0, WINDOW_BYTES);
      next = WINDOW_BYTES;
      limit = WINDOW_BYTES;
    }
    while (!inflater.finished()) {
      int count = inflater.inflate(output, limit, output.length - limit);
      if (count > 0) {
        checksum.update(output, limit, count);
        limit += count;
        return true;
      } else if (inflater.needsInput()) {
        if (fedEnd == allowedEnd) {
          break;
        }
        byte[] input = file.bytes(fedEnd, (int) Math.min(INPUT_BYTES, allowedEnd - fedEnd));
        inflater.setInput(input);
        fedEnd += input.length;
      }
    }
    return false;
  }
}
