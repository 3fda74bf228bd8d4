/**
 * Applies VCDIFF patches, as {@code spec/vcdiff.md} defines them. Begin at {@link
 * org.puffling.vcdiff.Vcdiff}. {@code Header} and {@code Window} read the frame, and {@code
 * WindowDecoder} runs the instructions. {@code WindowWriter} is their inverse, for the encoder.
 */
@NullMarked
package org.puffling.vcdiff;

import org.jspecify.annotations.NullMarked;
