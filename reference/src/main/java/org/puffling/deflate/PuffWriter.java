package org.puffling.deflate;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Builds a piece of a puff stream in memory. Its constants serve {@link Huffer} too. */
final class PuffWriter {
  /** PUFF-PADDING. */
  static final int MAX_PADDING = 0x1F;

  /** PUFF-LITERAL-RUN. */
  static final int LONG_RUN = 0x7F;

  static final int MIN_LONG_RUN_COUNT = 128;
  static final int MAX_RUN_COUNT = MIN_LONG_RUN_COUNT + 0xFFFF;

  /** PUFF-COPY. */
  static final int SHORT_COPY = 0x80;

  static final int LONG_COPY = 0xFF;
  static final int MIN_SHORT_COPY_LENGTH = 3;
  static final int MIN_LONG_COPY_LENGTH = 130;

  /** PUFF-END-MARK. */
  static final int END_MARK_LENGTH = 259;

  private byte[] bytes = new byte[4096];
  private int headerStart;

  // These two are open to PuffSprint.
  int size;

  /** The last so many bytes are the literals of an open run, after one byte kept for its count. */
  int runCount;

  int size() {
    return size;
  }

  /** Whether a run is open, so that the bytes so far are not final. */
  boolean isInRun() {
    return runCount > 0;
  }

  void beginHeader(boolean isFinal, BlockType type, int padding) {
    headerStart = size;
    putU16(0);
    put((isFinal ? 0x80 : 0) | (type.number << 5) | padding);
  }

  void headerByte(int value) {
    put(value);
  }

  void endHeader() {
    setU16(headerStart, size - (headerStart + 2) - 1);
  }

  void literal(int value) {
    if (runCount == 0) {
      put(0);
    }
    put(value);
    if (++runCount == MAX_RUN_COUNT) {
      closeRun();
    }
  }

  /** A stored block's bytes, which are too few to fill a run. */
  void literals(BitReader in, int count) throws IOException {
    if (count > 0) {
      put(0);
      in.readBytes(reserve(count), size, count);
      size += count;
      runCount = count;
    }
  }

  /** The array, with room for {@code count} more bytes. */
  byte[] reserve(int count) {
    if (size + count > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (size + count));
    }
    return bytes;
  }

  void copy(int length, int distance) {
    putLength(length);
    putU16(distance - 1);
  }

  void endMark() {
    putLength(END_MARK_LENGTH);
  }

  byte[] toByteArray() {
    return Arrays.copyOf(bytes, size);
  }

  void writeTo(OutputStream out) throws IOException {
    out.write(bytes, 0, size);
  }

  void clear() {
    size = 0;
    runCount = 0;
  }

  private void putLength(int length) {
    closeRun();
    if (length < MIN_LONG_COPY_LENGTH) {
      put(SHORT_COPY + length - MIN_SHORT_COPY_LENGTH);
    } else {
      put(LONG_COPY);
      put(length - MIN_LONG_COPY_LENGTH);
    }
  }

  private void closeRun() {
    int literals = size - runCount;
    if (runCount >= MIN_LONG_RUN_COUNT) { // The count takes two more bytes than were kept for it.
      putU16(0);
      System.arraycopy(bytes, literals, bytes, literals + 2, runCount);
      bytes[literals - 1] = LONG_RUN;
      setU16(literals, runCount - MIN_LONG_RUN_COUNT);
    } else if (runCount > 0) {
      bytes[literals - 1] = (byte) (runCount - 1);
    }
    runCount = 0;
  }

  private void put(int value) {
    reserve(1)[size++] = (byte) value;
  }

  private void putU16(int value) {
    put(value >> 8);
    put(value);
  }

  private void setU16(int offset, int value) {
    bytes[offset] = (byte) (value >> 8);
    bytes[offset + 1] = (byte) value;
  }
}
