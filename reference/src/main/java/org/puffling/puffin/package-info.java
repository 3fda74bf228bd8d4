/**
 * PUF1 patches, as {@code spec/puffin.md} defines them: a bsdiff patch between two puffed files.
 *
 * <p>Begin with {@link org.puffling.puffin.Puffin}. {@code Patcher} applies what {@code PatchFile}
 * has read, {@code StreamInfos} converts the header's extents, and {@code Seal} holds the
 * checksums. The differ adds only {@code ExtentChoice}.
 */
@NullMarked
package org.puffling.puffin;

import org.jspecify.annotations.NullMarked;
