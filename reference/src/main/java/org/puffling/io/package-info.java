/**
 * What every chapter shares: input, refusal and the explanation of fields. It has no chapter of its
 * own, but follows the conventions in {@code spec/README.md}.
 *
 * <p>A caller needs {@link org.puffling.io.FileSource} or {@link org.puffling.io.ByteSource#of} to
 * hand in a file, and catches {@link org.puffling.io.RefusedInputException} to learn what is wrong
 * with it.
 *
 * <p>A porter meets {@code ByteReader} in every parser, and {@code TextFile} wherever there is
 * text. All that involves {@code Fields} or is called {@code explain} serves {@code puffling
 * inspect}, and a port can leave it out.
 */
@NullMarked
package org.puffling.io;

import org.jspecify.annotations.NullMarked;
