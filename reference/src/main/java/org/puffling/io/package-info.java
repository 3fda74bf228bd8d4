/**
 * What every chapter shares: input, refusal and the explanation of fields.
 *
 * <p>A caller needs {@link org.puffling.io.FileSource} or {@link org.puffling.io.ByteSource#of} to
 * hand in a file, and catches {@link org.puffling.io.RefusedInputException} to learn what is wrong
 * with it.
 */
@NullMarked
package org.puffling.io;

import org.jspecify.annotations.NullMarked;
