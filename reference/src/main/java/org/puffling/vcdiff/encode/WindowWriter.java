package org.puffling.vcdiff.encode;

import static org.puffling.vcdiff.encode.AddressChooser.FIRST_SAME_MODE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.Adler32;

/** Collects the three sections of one window, with the opcodes of the default code table. */
final class WindowWriter {
  private static final int VCD_SOURCE = 1;
  private static final int VCD_ADLER32 = 4;
  private static final int MAX_IMPLIED_ADD_BYTES = 17;
  private static final int MAX_IMPLIED_COPY_BYTES = 18;
  private static final int NO_MODE = -1;

  private final byte[] window;
  private final long segmentStart;
  private final int segmentBytes;
  private final AddressChooser cache = new AddressChooser();
  private final ByteArrayOutputStream data = new ByteArrayOutputStream();
  private final ByteArrayOutputStream instructions = new ByteArrayOutputStream();
  private final ByteArrayOutputStream addresses = new ByteArrayOutputStream();

  /** An instruction waits here in case the next can share its opcode. An ADD has no mode. */
  private int waitingBytes;

  private int waitingMode = NO_MODE;

  WindowWriter(byte[] window, long segmentStart, int segmentBytes) {
    this.window = window;
    this.segmentStart = segmentStart;
    this.segmentBytes = segmentBytes;
  }

  long segmentStart() {
    return segmentStart;
  }

  int segmentBytes() {
    return segmentBytes;
  }

  int copyCostBytes(int start, int length, int address) {
    int sizeBytes = length > MAX_IMPLIED_COPY_BYTES ? Varint.size(length) : 0;
    return 1 + sizeBytes + cache.costBytes(address, segmentBytes + start);
  }

  void add(int start, int end) {
    data.write(window, start, end - start);
    if (end - start == 1 && waitingMode != NO_MODE && waitingBytes == 4) {
      writePair(247 + waitingMode);
    } else if (end > start) {
      replaceWaiting(end - start, NO_MODE);
    }
  }

  /** {@code length} is at least 4. */
  void copy(int start, int length, int address) {
    int mode = cache.write(address, segmentBytes + start, addresses);
    boolean followsShortAdd = waitingMode == NO_MODE && waitingBytes >= 1 && waitingBytes <= 4;
    if (followsShortAdd && mode < FIRST_SAME_MODE && length <= 6) {
      writePair(163 + 12 * mode + 3 * (waitingBytes - 1) + length - 4);
    } else if (followsShortAdd && length == 4) {
      writePair(235 + 4 * (mode - FIRST_SAME_MODE) + waitingBytes - 1);
    } else {
      replaceWaiting(length, mode);
    }
  }

  void writeTo(OutputStream out) throws IOException {
    replaceWaiting(0, NO_MODE);
    List<ByteArrayOutputStream> sections = List.of(data, instructions, addresses);
    ByteArrayOutputStream lengths = new ByteArrayOutputStream();
    Varint.write(window.length, lengths);
    lengths.write(0); // No section is compressed.
    sections.forEach(section -> Varint.write(section.size(), lengths));
    Adler32 checksum = new Adler32();
    checksum.update(window);
    lengths.write(ByteBuffer.allocate(4).putInt((int) checksum.getValue()).array());

    ByteArrayOutputStream head = new ByteArrayOutputStream();
    boolean hasSegment = segmentBytes > 0 && addresses.size() > 0;
    head.write(VCD_ADLER32 | (hasSegment ? VCD_SOURCE : 0));
    if (hasSegment) {
      Varint.write(segmentBytes, head);
      Varint.write(segmentStart, head);
    }
    Varint.write(
        lengths.size() + sections.stream().mapToLong(ByteArrayOutputStream::size).sum(), head);
    for (ByteArrayOutputStream part : List.of(head, lengths, data, instructions, addresses)) {
      part.writeTo(out);
    }
  }

  private void writePair(int opcode) {
    instructions.write(opcode);
    waitingBytes = 0;
    waitingMode = NO_MODE;
  }

  private void replaceWaiting(int bytes, int mode) {
    if (waitingBytes > 0) {
      boolean isAdd = waitingMode == NO_MODE;
      int withExplicitSize = isAdd ? 1 : 19 + 16 * waitingMode;
      if (waitingBytes <= (isAdd ? MAX_IMPLIED_ADD_BYTES : MAX_IMPLIED_COPY_BYTES)) {
        instructions.write(withExplicitSize + (isAdd ? waitingBytes : waitingBytes - 3));
      } else {
        instructions.write(withExplicitSize);
        Varint.write(waitingBytes, instructions);
      }
    }
    waitingBytes = bytes;
    waitingMode = mode;
  }
}
