/**
 * Packs and unpacks the relocations of a shared library, as {@code spec/reloc-pack.md} defines it.
 *
 * <p>Start at {@link org.puffling.reloc.pack.RelocationPacker}, which takes every format. It hands
 * RELR and APS2 to {@code org.puffling.reloc.convert}, and APR1 and APA1 to {@code StreamPacker},
 * which follows the chapter's rules in their order.
 */
@NullMarked
package org.puffling.reloc.pack;

import org.jspecify.annotations.NullMarked;
