/**
 * Puffing and huffing, as {@code spec/deflate.md} defines them. Callers begin with {@link
 * org.puffling.deflate.Puff}.
 *
 * <p>Porters begin with {@code BlockPuffer} and {@code Huffer}, which mirror each other block by
 * block. {@code DynamicTable} holds both directions of a table, and {@code PuffWriter} the layout
 * of the puff stream. {@code Gap} and {@code Layout} go on to whole files.
 *
 * <p>A first port can skip the speed tricks {@code DecodeTable}, {@code PuffSprint} and {@code
 * HuffSprint}, and puffing in pieces on demand, which is {@code Puffer} and {@code PuffedFile}.
 * Only a differ needs {@code BlockScanner} and {@code ShortEnd}.
 */
@NullMarked
package org.puffling.deflate;

import org.jspecify.annotations.NullMarked;
