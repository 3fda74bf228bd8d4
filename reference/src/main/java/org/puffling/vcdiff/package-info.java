/**
 * Applies VCDIFF patches, as {@code spec/vcdiff.md} defines them.
 *
 * <p>Begin with {@link org.puffling.vcdiff.Vcdiff}. {@code Header} and {@code Window} read the
 * frame, and {@code WindowDecoder} runs the instructions with {@code CodeTable} and {@code
 * AddressCache}. Secondary compression can be read last: {@code SectionReader} leads to {@code
 * LzmaStream} and {@code DjwStream}.
 */
@NullMarked
package org.puffling.vcdiff;

import org.jspecify.annotations.NullMarked;
