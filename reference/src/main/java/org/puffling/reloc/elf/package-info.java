/**
 * Reads and edits ELF shared libraries, as far as {@code spec/reloc-elf.md} defines them. Start at
 * {@link org.puffling.reloc.elf.ElfFile}, and go on to {@link
 * org.puffling.reloc.elf.RelocationTable}, which finds the relocations.
 */
@Internal
@NullMarked
package org.puffling.reloc.elf;

import org.jspecify.annotations.NullMarked;
import org.puffling.io.Internal;
