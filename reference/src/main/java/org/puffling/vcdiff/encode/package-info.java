/**
 * Makes VCDIFF patches, as {@code spec/vcdiff-encode.md} describes. Start at {@link
 * org.puffling.vcdiff.encode.VcdiffEncoder}.
 */
@NullMarked
package org.puffling.vcdiff.encode;

import org.jspecify.annotations.NullMarked;
