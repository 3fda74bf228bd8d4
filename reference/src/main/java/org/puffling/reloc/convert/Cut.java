package org.puffling.reloc.convert;

import static org.puffling.reloc.convert.ConvertRule.CONVERT_SMALLER;

import java.io.IOException;
import java.util.List;
import org.puffling.io.Place;
import org.puffling.reloc.elf.ElfFile;
import org.puffling.reloc.elf.Segment;

/** Takes whole pages out of the file, just before the old table's end (CONVERT-SMALLER). */
final class Cut {
  private Cut() {}

  /** Changes the headers, and returns how many bytes go. */
  static long make(ElfFile elf, Segment load, Room room, long tableEnd, Place place)
      throws IOException {
    boolean splits = tableEnd < load.end() || load.memoryBytes > load.fileBytes;
    if (splits) {
      room.addSegmentTable();
    }
    long freeBytes = tableEnd - room.endOffset();
    if (freeBytes < ElfFile.MIN_PAGE_BYTES) {
      throw place.unsupported(
          CONVERT_SMALLER,
          "packing frees %d bytes, less than a page, so the file cannot shrink; --pad packs it anyway",
          Math.max(0, freeBytes));
    }
    List<Segment> loads = elf.segmentsOf(Segment.LOAD);
    long pageBytes = Math.min(Long.highestOneBit(freeBytes), elf.pageBytes());
    loads.forEach(each -> each.alignment = Math.min(each.alignment, pageBytes));
    long cutBytes = freeBytes / pageBytes * pageBytes;

    int index = elf.segments.indexOf(load);
    elf.segments.set(index, load.part(load.offset, room.endOffset(), load.address));
    if (splits) {
      Segment upper = load.part(tableEnd, load.end(), load.address + tableEnd - load.offset);
      upper.memoryBytes += load.memoryBytes - load.fileBytes;
      elf.segments.add(index + 1, upper);
    }
    elf.moveAllAfter(tableEnd - 1, -cutBytes);
    return cutBytes;
  }
}
