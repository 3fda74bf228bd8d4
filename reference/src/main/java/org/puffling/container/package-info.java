/**
 * Finding the deflate streams in gzip, zlib and zip files, as {@code spec/container.md} describes.
 * Start at {@link org.puffling.container.Containers}.
 */
@NullMarked
package org.puffling.container;

import org.jspecify.annotations.NullMarked;
