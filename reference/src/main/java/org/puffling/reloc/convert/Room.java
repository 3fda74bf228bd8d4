package org.puffling.reloc.convert;

import org.puffling.reloc.elf.Collage;
import org.puffling.reloc.elf.ElfFile;
import org.puffling.reloc.elf.Section;
import org.puffling.reloc.elf.Segment;

/** Free space that is loaded, which new tables fill one after another. */
final class Room {
  /** Where a table has gone. */
  record Spot(long offset, long address, long size) {
    void assignTo(Section section) {
      section.offset = offset;
      section.address = address;
      section.size = size;
    }
  }

  private final ElfFile elf;
  private final long startOffset;
  private final long startAddress;
  private final Collage content = new Collage();
  private long usedBytes;

  Room(ElfFile elf, long startOffset, long startAddress) {
    this.elf = elf;
    this.startOffset = startOffset;
    this.startAddress = startAddress;
  }

  Spot add(byte[] table) {
    long start = elf.alignToWord(startAddress + usedBytes) - startAddress;
    content.put(start, table);
    usedBytes = start + table.length;
    return new Spot(startOffset + start, startAddress + start, table.length);
  }

  /** Moves the program headers here, with a slot for one more. */
  void addSegmentTable() {
    Spot spot = add(new byte[(elf.segments.size() + 1) * elf.machine.segmentBytes()]);
    elf.segmentTableOffset = spot.offset();
    elf.segments.replaceAll(
        segment ->
            segment.type == Segment.PHDR
                ? segment.part(spot.offset(), spot.offset() + spot.size(), spot.address())
                : segment);
  }

  long endOffset() {
    return startOffset + usedBytes;
  }

  void writeTo(Collage out) {
    out.put(startOffset, content.result("new tables"));
  }
}
