package org.puffling.reloc.pack;

import org.puffling.io.Rule;

/** The rules of {@code spec/reloc-pack.md} under which a library is turned down. */
enum PackRule implements Rule {
  PACKER_ONCE,
  PACKER_INPUT,
  PACKER_LAYOUT,
  PACKER_ENTRIES,
  PACKER_FILLERS,
  PACKER_SPLIT,
  PACKER_TAGS,
  PACKER_UNPACK
}
