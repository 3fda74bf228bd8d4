/**
 * PUF1 patches, as {@code spec/puffin.md} defines them: a bsdiff patch between two puffed files.
 * Start at {@link org.puffling.puffin.Puffin}.
 */
@NullMarked
package org.puffling.puffin;

import org.jspecify.annotations.NullMarked;
