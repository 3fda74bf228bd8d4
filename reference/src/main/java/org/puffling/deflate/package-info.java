/**
 * Puffing and huffing, as {@code spec/deflate.md} defines them.
 *
 * <p>Callers start at {@link org.puffling.deflate.Puff}. Porters start at {@code Puffer} and {@code
 * Huffer}, which mirror each other block by block, and go on to {@code Gap} for whole files.
 */
@NullMarked
package org.puffling.deflate;

import org.jspecify.annotations.NullMarked;
