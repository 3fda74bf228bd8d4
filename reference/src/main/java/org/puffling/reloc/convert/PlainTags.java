package org.puffling.reloc.convert;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.puffling.reloc.elf.Dynamic;
import org.puffling.reloc.elf.ElfFile;
import org.puffling.reloc.elf.Section;

/**
 * The numbers that go with REL, or with RELA. The tags for address, size and entry size follow each
 * other.
 */
enum PlainTags {
  REL(
      ".rel.dyn",
      Dynamic.REL,
      Dynamic.RELCOUNT,
      Dynamic.ANDROID_REL,
      Section.REL,
      Sections.ANDROID_REL),
  RELA(
      ".rela.dyn",
      Dynamic.RELA,
      Dynamic.RELACOUNT,
      Dynamic.ANDROID_RELA,
      Section.RELA,
      Sections.ANDROID_RELA);

  final String sectionName;
  final long address;
  final long size;
  final long entrySize;
  final long count;
  final long packedAddress;
  final long packedSize;
  final long sectionType;
  final long packedSectionType;

  PlainTags(
      String sectionName,
      long address,
      long count,
      long packedAddress,
      long sectionType,
      long packedSectionType) {
    this.sectionName = sectionName;
    this.address = address;
    this.size = address + 1;
    this.entrySize = address + 2;
    this.count = count;
    this.packedAddress = packedAddress;
    this.packedSize = packedAddress + 1;
    this.sectionType = sectionType;
    this.packedSectionType = packedSectionType;
  }

  /** Those of the library's machine. A library with a table of the other kind is turned down. */
  static PlainTags of(ElfFile elf) throws IOException {
    PlainTags own = elf.machine.hasAddends() ? RELA : REL;
    PlainTags other = own == RELA ? REL : RELA;
    for (long tag : List.of(other.address, other.packedAddress)) {
      if (elf.dynamic.has(tag)) {
        throw elf.placeOf(tag)
            .unsupported(
                ConvertRule.CONVERT_TAGS,
                "%s has %s entries; link with -z %s",
                elf.machine,
                other,
                own.name().toLowerCase(Locale.ROOT));
      }
    }
    return own;
  }
}
