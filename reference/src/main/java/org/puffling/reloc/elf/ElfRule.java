package org.puffling.reloc.elf;

import org.puffling.io.Rule;

/** The rules of {@code spec/reloc-elf.md} under which a library is turned down. */
enum ElfRule implements Rule {
  ELF_HEADER,
  ELF_KIND,
  ELF_SEGMENTS,
  ELF_SECTIONS,
  ELF_DYNAMIC,
  ELF_TABLES
}
