package org.puffling.reloc.pack;

import static org.puffling.reloc.pack.PackRule.PACKER_INPUT;
import static org.puffling.reloc.pack.PackRule.PACKER_LAYOUT;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.puffling.io.ByteSource;
import org.puffling.reloc.elf.Collage;
import org.puffling.reloc.elf.ElfFile;
import org.puffling.reloc.elf.RelocationTable;
import org.puffling.reloc.elf.Section;

/** The original packer's view of a file: its headers and sections, and nothing between them. */
final class SectionLayout {
  private record Part(String name, long offset, long end) {}

  private SectionLayout() {}

  /** Refuses a file that could not be written back from its sections. */
  static void require(ElfFile elf) throws IOException {
    if (elf.sections.isEmpty() || elf.namesIndex == 0) {
      throw elf.source
          .at(0)
          .unsupported(PACKER_INPUT, "there are no named sections; strip without --strip-sections");
    }
    List<Part> parts = new ArrayList<>();
    parts.add(new Part("the ELF header", 0, elf.machine.headerBytes()));
    parts.add(new Part("the segment table", elf.segmentTableOffset, elf.segmentTableEnd()));
    parts.add(new Part("the section table", elf.sectionTableOffset, elf.sectionTableEnd()));
    for (int index = 0; index < elf.sections.size(); index++) {
      Section section = elf.sections.get(index);
      if (section.content.size() > 0) {
        parts.add(new Part("section " + index, section.offset, section.end()));
      }
    }
    parts.sort(Comparator.comparingLong(Part::offset));
    for (int index = 1; index < parts.size(); index++) {
      Part before = parts.get(index - 1);
      Part part = parts.get(index);
      if (part.offset() < before.end()) {
        throw elf.source
            .at(part.offset())
            .invalid(PACKER_LAYOUT, "%s overlaps %s", part.name(), before.name());
      }
    }
    sectionAt(elf, elf.dynamicSegment().offset, "the dynamic table");
  }

  /** The section that holds the table and nothing else. */
  static Section sectionOf(ElfFile elf, RelocationTable table) throws IOException {
    Section section = sectionAt(elf, table.offset(), "the relocation table");
    if (section.size != table.bytes().size()) {
      throw table
          .bytes()
          .at(0)
          .unsupported(
              PACKER_INPUT,
              "the table has %d bytes, but its section %d; link with -z combreloc",
              table.bytes().size(),
              section.size);
    }
    return section;
  }

  /** PACKER-OUTPUT. */
  static ByteSource write(ElfFile elf) {
    Collage out = new Collage();
    elf.sections.forEach(section -> out.put(section.offset, section.content));
    elf.writeTables(out);
    return out.result(elf.source.name());
  }

  private static Section sectionAt(ElfFile elf, long offset, String what) throws IOException {
    for (Section section : elf.sections) {
      if (section.offset == offset && section.content.size() > 0) {
        return section;
      }
    }
    throw elf.source.at(offset).invalid(PACKER_LAYOUT, "no section starts with %s", what);
  }
}
