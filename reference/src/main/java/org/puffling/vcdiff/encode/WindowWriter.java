package org.puffling.vcdiff.encode;

import static org.puffling.vcdiff.WindowIndicator.VCD_CHECKSUM;
import static org.puffling.vcdiff.WindowIndicator.VCD_SOURCE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.Adler32;
import org.puffling.vcdiff.CodeTable;
import org.puffling.vcdiff.VcdiffInteger;

/** Collects the three sections of one window, with the opcodes of the default code table. */
final class WindowWriter {
  private final byte[] window;
  private final long segmentStart;
  private final int segmentBytes;
  private final AddressChooser chooser = new AddressChooser();
  private final ByteArrayOutputStream data = new ByteArrayOutputStream();
  private final ByteArrayOutputStream instructions = new ByteArrayOutputStream();
  private final ByteArrayOutputStream addresses = new ByteArrayOutputStream();

  /** An instruction waits here in case the next can share its opcode. */
  private int waitingOpcode = Opcodes.NONE;

  private int waitingBytes;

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
    int sizeBytes = length > Opcodes.MAX_IMPLIED_BYTES ? VcdiffInteger.sizeBytes(length) : 0;
    return 1 + sizeBytes + chooser.costBytes(address, segmentBytes + start);
  }

  void add(int start, int end) {
    if (end > start) {
      data.write(window, start, end - start);
      append(CodeTable.add(end - start));
    }
  }

  /** {@code length} is at least 4. */
  void copy(int start, int length, int address) {
    append(CodeTable.copy(length, chooser.write(address, segmentBytes + start, addresses)));
  }

  void writeTo(OutputStream out) throws IOException {
    writeWaiting();
    List<ByteArrayOutputStream> sections = List.of(data, instructions, addresses);
    ByteArrayOutputStream lengths = new ByteArrayOutputStream();
    VcdiffInteger.write(window.length, lengths);
    lengths.write(0); // No section is compressed.
    sections.forEach(section -> VcdiffInteger.write(section.size(), lengths));
    Adler32 checksum = new Adler32();
    checksum.update(window);
    lengths.write(ByteBuffer.allocate(4).putInt((int) checksum.getValue()).array());

    ByteArrayOutputStream head = new ByteArrayOutputStream();
    boolean hasSegment = segmentBytes > 0 && addresses.size() > 0;
    head.write(VCD_CHECKSUM | (hasSegment ? VCD_SOURCE : 0));
    if (hasSegment) {
      VcdiffInteger.write(segmentBytes, head);
      VcdiffInteger.write(segmentStart, head);
    }
    VcdiffInteger.write(
        lengths.size() + sections.stream().mapToLong(ByteArrayOutputStream::size).sum(), head);
    for (ByteArrayOutputStream part : List.of(head, lengths, data, instructions, addresses)) {
      part.writeTo(out);
    }
  }

  private void append(CodeTable.Instruction next) {
    int opcode = Opcodes.single(next);
    int pair = Opcodes.pair(waitingOpcode, opcode);
    if (pair != Opcodes.NONE) {
      instructions.write(pair);
      waitingOpcode = Opcodes.NONE;
    } else {
      writeWaiting();
      waitingOpcode = opcode;
      waitingBytes = next.size();
    }
  }

  private void writeWaiting() {
    if (waitingOpcode != Opcodes.NONE) {
      instructions.write(waitingOpcode);
      if (CodeTable.DEFAULT.first(waitingOpcode).size() == 0) {
        VcdiffInteger.write(waitingBytes, instructions);
      }
      waitingOpcode = Opcodes.NONE;
    }
  }
}
