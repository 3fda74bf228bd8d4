package org.puffling.conformance.explain;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.RefusedInputException;
import org.puffling.io.TextLine;
import org.puffling.reloc.Relocation;
import org.puffling.reloc.elf.ElfFile;
import org.puffling.reloc.elf.Machine;
import org.puffling.reloc.elf.RelocationTable;
import org.puffling.reloc.elf.Section;
import org.puffling.reloc.elf.Segment;
import org.puffling.reloc.pack.PackFormat;
import org.puffling.reloc.pack.RelocationPacker;

/** Explains a shared library: where its tables are, and what each way of packing would save. */
final class LibraryRows {
  private LibraryRows() {}

  static void explain(ByteSource file, Fields fields) throws IOException {
    ElfFile elf = ElfFile.read(file);
    Machine machine = elf.machine;
    fields.add(18, 2, "machine", machine.toString());
    for (int index = 0; index < elf.segments.size(); index++) {
      long offset = elf.segmentTableOffset + (long) index * machine.segmentBytes();
      fields.add(
          offset, machine.segmentBytes(), "segment " + index, describe(elf.segments.get(index)));
    }
    for (Section section : elf.sections) {
      if (section.isStored()) {
        fields.add(section.offset, section.size, "section", TextLine.quote(section.name));
      }
    }
    Segment dynamic = elf.dynamicSegment();
    fields.add(
        dynamic.offset,
        dynamic.fileBytes,
        "dynamic table",
        elf.dynamic.entries.size() + " entries, " + elf.dynamic.spareSlots() + " spare");
    for (RelocationTable table : RelocationTable.of(elf)) {
      List<Relocation> entries = table.read();
      long relative = entries.stream().filter(each -> each.type() == machine.relativeType).count();
      fields.add(
          table.offset(),
          table.bytes().size(),
          table.storage().title + " table",
          entries.size() + " entries, " + relative + " relative");
    }
    for (PackFormat format : PackFormat.values()) {
      fields.add(file.size(), 0, "packed as " + format.name(), saving(file, format));
    }
  }

  private static String describe(Segment segment) {
    return String.format(
        Locale.ROOT,
        "%s, %d bytes from offset %d at address 0x%x",
        segment.type == Segment.LOAD ? "PT_LOAD" : "type 0x" + Long.toHexString(segment.type),
        segment.fileBytes,
        segment.offset,
        segment.address);
  }

  private static String saving(ByteSource file, PackFormat format) throws IOException {
    try {
      long saved = file.size() - RelocationPacker.pack(file, format).size();
      return String.format(
          Locale.ROOT, "saves %d bytes (%.1f%%)", saved, 100.0 * saved / file.size());
    } catch (RefusedInputException refusal) {
      return "not possible: " + refusal.reason();
    }
  }
}
