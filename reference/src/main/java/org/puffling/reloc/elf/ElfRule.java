package org.puffling.reloc.elf;

import org.puffling.io.Rule;

/** The rules of spec/reloc-elf.md for reading a library. */
enum ElfRule implements Rule {
  ELF_HEADER,
  ELF_KIND,
  ELF_SEGMENTS,
  ELF_SECTIONS,
  ELF_DYNAMIC,
  ELF_TABLES
}
