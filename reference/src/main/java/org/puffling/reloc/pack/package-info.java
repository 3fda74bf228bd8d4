/**
 * Packs, unpacks and lists the dynamic relocations of a shared library.
 *
 * <p>Begin with {@link org.puffling.reloc.pack.RelocationPacker}.
 */
@NullMarked
package org.puffling.reloc.pack;

import org.jspecify.annotations.NullMarked;
