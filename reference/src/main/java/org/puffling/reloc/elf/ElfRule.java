package org.puffling.reloc.elf;

import org.puffling.io.Rule;

/** The rules of spec/reloc-elf.md. */
enum ElfRule implements Rule {
  ELF_HEADER,
  ELF_KIND,
  ELF_SEGMENTS,
  ELF_SECTIONS,
  ELF_DYNAMIC,
  ELF_TABLES,
  PACKER_ONCE,
  PACKER_INPUT,
  PACKER_LAYOUT,
  PACKER_ENTRIES,
  PACKER_FILLERS,
  PACKER_SPLIT,
  PACKER_TAGS,
  PACKER_UNPACK
}
