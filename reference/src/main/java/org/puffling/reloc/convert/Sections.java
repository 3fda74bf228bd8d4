package org.puffling.reloc.convert;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Optional;
import org.puffling.io.ByteSource;
import org.puffling.reloc.elf.Collage;
import org.puffling.reloc.elf.ElfFile;
import org.puffling.reloc.elf.Section;

/** Keeps the section headers true. A loader never reads them, and a file may have none. */
final class Sections {
  private Sections() {}

  /** The loaded section of a type that begins at an address. */
  static Optional<Section> at(ElfFile elf, long type, long address) {
    return elf.sections.stream()
        .filter(section -> section.isLoaded() && section.type == type && section.address == address)
        .findFirst();
  }

  /**
   * Adds a loaded section, last, so that no index changes. The names and the headers outgrow their
   * places, so both go to the end of the file.
   */
  static Section add(ElfFile elf, String name, Collage out) {
    Section section = new Section();
    if (elf.namesIndex == 0 || elf.sections.isEmpty()) {
      return section;
    }
    Section names = elf.sections.get(elf.namesIndex);
    section.flags = Section.ALLOC;
    section.alignment = elf.machine.wordBytes;
    section.nameOffset = names.size;

    // As a rule they are the last things in the file already, and then their old room is reused.
    long fileBytes = out.size();
    long end = elf.sectionTableEnd() == fileBytes ? elf.sectionTableOffset : fileBytes;
    elf.sections.add(section);
    boolean namesComeLast = names.end() <= end && end <= elf.alignToWord(names.end());
    names.offset = namesComeLast ? names.offset : end;
    ByteSource addition = ByteSource.of(name, (name + "\0").getBytes(US_ASCII));
    out.put(names.offset, names.content);
    out.put(names.end(), addition);
    names.size += addition.size();
    elf.sectionTableOffset = elf.alignToWord(names.end());
    return section;
  }
}
