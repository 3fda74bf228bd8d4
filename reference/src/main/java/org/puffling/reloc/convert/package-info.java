/**
 * Converts a linked library to and from RELR and APS2, as {@code spec/reloc-convert.md} describes.
 * Start at {@code Shrinker} and {@code Expander}. The entry for users is in {@code
 * org.puffling.reloc.pack}.
 */
@Internal
@NullMarked
package org.puffling.reloc.convert;

import org.jspecify.annotations.NullMarked;
import org.puffling.io.Internal;
