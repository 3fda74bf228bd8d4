/**
 * Reads and edits ELF shared libraries, as far as relocation packing needs (spec/reloc-elf.md).
 *
 * <p>Begin with {@link org.puffling.reloc.elf.ElfFile}. The entry for users is in {@code
 * org.puffling.reloc.pack}.
 */
@Internal
@NullMarked
package org.puffling.reloc.elf;

import org.jspecify.annotations.NullMarked;
import org.puffling.io.Internal;
