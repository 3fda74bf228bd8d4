package org.puffling.vcdiff;

import static org.puffling.vcdiff.VcdiffRule.VCDIFF_CHECKSUM;
import static org.puffling.vcdiff.VcdiffRule.VCDIFF_INSTRUCTIONS;
import static org.puffling.vcdiff.VcdiffRule.VCDIFF_LIMIT;
import static org.puffling.vcdiff.VcdiffRule.VCDIFF_SEGMENT;

import java.io.Closeable;
import java.io.IOException;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Place;

/** Runs the instructions of a patch's windows, which it has to be given in order. */
final class WindowDecoder implements Closeable {
  private static final int MAX_WINDOW_BYTES = 128 << 20;

  /** No window of xdelta3 3.0 is longer, so its patches need no temporary file. */
  private static final int MEMORY_BYTES = 16 << 20;

  private final boolean isVersionS;
  private final CodeTable table;
  private final SectionReader dataSections;
  private final SectionReader instructionSections;
  private final SectionReader addressSections;
  private final TargetWindow target = new TargetWindow(MEMORY_BYTES);

  WindowDecoder(Header header, CodeTable table) {
    this.isVersionS = header.isVersionS();
    this.table = table;
    dataSections = new SectionReader(header.compressor());
    instructionSections = new SectionReader(header.compressor());
    addressSections = new SectionReader(header.compressor());
  }

  /** The {@code length} of {@code what}, unless it is past VCDIFF-LIMIT. */
  static int withinLimit(long length, String what, Place place) throws IOException {
    if (length > MAX_WINDOW_BYTES) {
      throw place.unsupported(
          VCDIFF_LIMIT, "a %s of %d bytes is past the limit of %d", what, length, MAX_WINDOW_BYTES);
    }
    return (int) length;
  }

  /** The window's bytes, good until the next call. Its segment is a part of {@code file}. */
  TargetWindow decode(Window window, ByteSource file) throws IOException {
    ByteSource segment = segment(window, file);
    target.start(withinLimit(window.targetLength(), "window", window.place()));
    ByteReader instructions = instructionSections.open(window.instructions());
    ByteReader data = dataSections.open(window.data());
    ByteReader addresses = addressSections.open(window.addresses());
    if (isVersionS && data.atEnd() && addresses.atEnd()) { // VCDIFF-INTERLEAVED
      run(segment, instructions, instructions, instructions);
    } else {
      run(segment, instructions, data, addresses);
    }
    if (target.room() > 0) {
      throw window
          .place()
          .invalid(
              VCDIFF_INSTRUCTIONS,
              "the instructions make %d bytes, not %d",
              target.size(),
              window.targetLength());
    }
    requireUsedUp(data, "data");
    requireUsedUp(addresses, "addresses");
    verifyChecksum(window);
    return target;
  }

  @Override
  public void close() throws IOException {
    target.close();
  }

  private static ByteSource segment(Window window, ByteSource file) throws IOException {
    if (window.segmentLength() > file.size() - window.segmentPosition()) {
      throw window
          .place()
          .invalid(
              VCDIFF_SEGMENT,
              "the segment is %d bytes at %d, but %s has only %d",
              window.segmentLength(),
              window.segmentPosition(),
              file.name(),
              file.size());
    }
    return file.slice(window.segmentPosition(), window.segmentLength());
  }

  private void run(
      ByteSource segment, ByteReader instructions, ByteReader data, ByteReader addresses)
      throws IOException {
    AddressCache cache = new AddressCache(table);
    while (!instructions.atEnd()) {
      int opcode = instructions.u8("opcode");
      for (int half = 0; half < 2; half++) {
        CodeTable.Instruction next = half == 0 ? table.first(opcode) : table.second(opcode);
        int size = size(next, instructions);
        switch (next.type()) {
          case NOOP -> {}
          case ADD -> target.add(data, size);
          case RUN -> target.run((byte) data.u8("byte of a RUN"), size);
          case COPY -> {
            long here = segment.size() + target.size();
            target.copy(segment, cache.read(addresses, next.mode(), here), size);
          }
        }
      }
    }
  }

  private int size(CodeTable.Instruction instruction, ByteReader in) throws IOException {
    if (instruction.type() == CodeTable.Type.NOOP) {
      return 0;
    }
    long size = instruction.size() == 0 ? VcdiffInteger.read(in, "size") : instruction.size();
    if (size > target.room()) {
      throw in.place()
          .invalid(
              VCDIFF_INSTRUCTIONS,
              "this %s has %d bytes, but the window has room for %d",
              instruction.type(),
              size,
              target.room());
    }
    return (int) size;
  }

  private static void requireUsedUp(ByteReader section, String name) throws IOException {
    if (!section.atEnd()) {
      section.begin();
      throw section.place().invalid(VCDIFF_INSTRUCTIONS, "no instruction uses these %s", name);
    }
  }

  private void verifyChecksum(Window window) throws IOException {
    if (window.checksum().isEmpty()) {
      return;
    }
    long stated = window.checksum().getAsLong();
    long found = isVersionS ? target.adler32FromZero() : target.adler32();
    if (found != stated) {
      throw window
          .place()
          .invalid(
              VCDIFF_CHECKSUM,
              "the window's Adler-32 is %08x, not %08x: the source is wrong or the patch damaged",
              found,
              stated);
    }
  }
}
