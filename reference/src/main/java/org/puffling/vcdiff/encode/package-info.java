/**
 * Makes VCDIFF patches, as {@code spec/vcdiff-encode.md} describes.
 *
 * <p>Begin with {@link org.puffling.vcdiff.encode.VcdiffEncoder}. {@code WindowParser} chooses the
 * copies among those that {@code SourceSeeds} and {@code TargetSeeds} propose, and {@code
 * WindowWriter} spells them with {@code Opcodes} and {@code AddressChooser}.
 */
@NullMarked
package org.puffling.vcdiff.encode;

import org.jspecify.annotations.NullMarked;
