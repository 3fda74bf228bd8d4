/**
 * BSDIFF40, BSDF2 and BSDIFF43 patches, as {@code spec/bsdiff.md} defines them.
 *
 * <p>To port the patcher, begin with {@link org.puffling.bsdiff.Bspatch}. {@code PatchReader} opens
 * the container and {@code TargetStream} follows the triples, with {@code SignMagnitude} for the
 * numbers, {@code Decompressor} for the codecs and {@code SourceWindow} for the source. That is all
 * of the format.
 *
 * <p>The rest serves the differ, {@link org.puffling.bsdiff.Bsdiff}. The package {@code match}
 * finds the matches, {@code Delta} turns them into triples, and {@code PatchWriter} stores those
 * through {@code Compressor}. {@code SliceDiffer} and {@code Brotli} are for the chapters that
 * build on this one.
 */
@NullMarked
package org.puffling.bsdiff;

import org.jspecify.annotations.NullMarked;
