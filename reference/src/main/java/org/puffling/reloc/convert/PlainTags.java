package org.puffling.reloc.convert;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.puffling.reloc.elf.ElfFile;
import org.puffling.reloc.elf.RelocationTable.Storage;
import org.puffling.reloc.elf.Section;

/** The tags and the section that go with REL, or with RELA, before and after packing as APS2. */
enum PlainTags {
  REL(Storage.REL, Storage.APS2_REL, ".rel.dyn", Section.REL, Section.ANDROID_REL),
  RELA(Storage.RELA, Storage.APS2_RELA, ".rela.dyn", Section.RELA, Section.ANDROID_RELA);

  final Storage plain;
  final Storage packed;
  final String sectionName;
  final long sectionType;
  final long packedSectionType;

  PlainTags(
      Storage plain, Storage packed, String sectionName, long sectionType, long packedSectionType) {
    this.plain = plain;
    this.packed = packed;
    this.sectionName = sectionName;
    this.sectionType = sectionType;
    this.packedSectionType = packedSectionType;
  }

  /** Those of the library's machine. A library with a table of the other kind is turned down. */
  static PlainTags of(ElfFile elf) throws IOException {
    PlainTags own = elf.machine.hasAddends() ? RELA : REL;
    PlainTags other = own == RELA ? REL : RELA;
    for (long tag : List.of(other.plain.startTag, other.packed.startTag)) {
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
