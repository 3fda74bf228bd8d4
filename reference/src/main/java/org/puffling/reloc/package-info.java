/**
 * Lists of relocations and the streams that pack them, as {@code spec/reloc.md} defines them.
 * Nothing here knows about ELF files. Start at {@link org.puffling.reloc.StreamFormat}.
 */
@NullMarked
package org.puffling.reloc;

import org.jspecify.annotations.NullMarked;
