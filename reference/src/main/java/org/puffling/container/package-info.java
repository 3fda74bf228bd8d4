/**
 * Finding the deflate streams in gzip, zlib and zip files, as {@code spec/container.md} describes.
 *
 * <p>Begin with {@link org.puffling.container.Containers}. {@code StreamSearch} goes from one of
 * the {@code Signatures} to the next, and {@code Header} reads what follows each.
 */
@NullMarked
package org.puffling.container;

import org.jspecify.annotations.NullMarked;
