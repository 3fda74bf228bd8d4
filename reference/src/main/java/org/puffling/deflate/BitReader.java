package org.puffling.deflate;

import static org.puffling.deflate.DeflateRule.EXTENT_BLOCKS;

import java.io.IOException;
import org.puffling.io.ByteSource;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Place;

/** Reads the bits of one extent, the lowest of each byte first (DEFLATE-BITS). */
final class BitReader {
  private static final int FIRST_READ_BYTES = 2 * 1024;
  private static final int MAX_READ_BYTES = 32 * 1024;

  private final ByteSource file;
  private final long bitEnd;

  private long bufferByteOffset;

  // These four are open to PuffSprint.
  byte[] buffer = new byte[0];
  int next;

  /** The next {@link #bitCount} bits, the first of them lowest. */
  long bits;

  int bitCount;

  /** Where the bit after those lies in the file. */
  private long loadedBitEnd;

  BitReader(ByteSource file, long bitOffset, long bitEnd) throws IOException {
    this.file = file;
    this.bitEnd = bitEnd;
    seek(bitOffset);
  }

  void seek(long bitOffset) throws IOException {
    buffer = new byte[0];
    next = 0;
    bits = 0;
    bitCount = 0;
    bufferByteOffset = bitOffset / 8;
    loadedBitEnd = bufferByteOffset * 8;
    read((int) (bitOffset % 8));
  }

  long bitOffset() {
    return loadedBitEnd - bitCount;
  }

  boolean atEnd() {
    return bitOffset() == bitEnd;
  }

  /** Takes a number of up to 16 bits. */
  int read(int count) throws IOException {
    int value = peek(count);
    skip(count);
    return value;
  }

  /** Looks at up to 16 bits. Those past the end may have any value, and cannot be skipped. */
  int peek(int count) throws IOException {
    if (bitCount < count) {
      load();
    }
    return (int) bits & ((1 << count) - 1);
  }

  /** Passes over bits that have been looked at. */
  void skip(int count) throws IOException {
    if (count > bitCount) {
      throw cutShort();
    }
    bits >>>= count;
    bitCount -= count;
  }

  /** Takes whole bytes. The bits so far have to end with one. */
  void readBytes(byte[] into, int offset, int length) throws IOException {
    long byteOffset = bitOffset() / 8;
    if (length > (bitEnd - bitOffset()) / 8) {
      throw cutShort();
    }
    file.read(byteOffset, into, offset, length);
    if (byteOffset >= bufferByteOffset && byteOffset + length < bufferByteOffset + buffer.length) {
      resume((int) (byteOffset + length - bufferByteOffset), 0, 0);
    } else {
      seek(8 * (byteOffset + length));
    }
  }

  /** Goes on from a later byte of the buffer. */
  void resume(int next, long bits, int bitCount) {
    loadedBitEnd = Math.min(bitEnd, 8 * (bufferByteOffset + next));
    this.next = next;
    this.bits = bits;
    this.bitCount = bitCount;
  }

  /** The place of a field of {@code count} bits that has just been taken. */
  Place placeOfLast(int count) {
    return place(bitOffset() - count);
  }

  Place place(long bitOffset) {
    return file.at(bitOffset / 8).within("bit " + bitOffset % 8);
  }

  private InvalidInputException cutShort() {
    return place(bitEnd).invalid(EXTENT_BLOCKS, "the data ends inside a deflate block");
  }

  private void load() throws IOException {
    while (bitCount < Long.SIZE - 8 && loadedBitEnd < bitEnd) {
      if (next == buffer.length) {
        readMore();
      }
      int count = (int) Math.min(8, bitEnd - loadedBitEnd);
      bits |= (buffer[next++] & 0xFFL) << bitCount;
      bitCount += count;
      loadedBitEnd += count;
    }
  }

  /** The reads start small, since most streams in a zip file are short and their end is unknown. */
  private void readMore() throws IOException {
    bufferByteOffset += buffer.length;
    int wanted = Math.min(Math.max(FIRST_READ_BYTES, 2 * buffer.length), MAX_READ_BYTES);
    int length = (int) Math.min(wanted, (bitEnd + 7) / 8 - bufferByteOffset);
    if (length != buffer.length) {
      buffer = new byte[length];
    }
    file.read(bufferByteOffset, buffer, 0, length);
    next = 0;
  }
}
