/**
 * IMGDIFF2 patches, as in {@code spec/imgdiff.md}.
 *
 * <p>Begin with {@link org.puffling.imgdiff.Imgpatch}, which follows the records that {@code
 * ChunkReader} reads. The format is defined by zlib's output, so {@code Zlib} calls the JVM's, once
 * {@code ZlibCheck} has seen it give known bytes. The rest serves {@link
 * org.puffling.imgdiff.Imgdiff}: {@code Pairing} finds a source for each changed stream, {@code
 * StreamDiffer} decides which to inflate, and {@code ChunkWriter} stores the result.
 */
@NullMarked
package org.puffling.imgdiff;

import org.jspecify.annotations.NullMarked;
