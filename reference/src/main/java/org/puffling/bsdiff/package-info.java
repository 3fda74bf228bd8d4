/**
 * BSDIFF40, BSDF2 and BSDIFF43 patches, as in {@code spec/bsdiff.md}.
 *
 * <p>Begin with {@link org.puffling.bsdiff.Bspatch}: {@code PatchReader} opens the container, and
 * {@code TargetStream} follows the triples. That is all of the format. The rest serves {@link
 * org.puffling.bsdiff.Bsdiff}: {@code SourceIndex} finds matches with the help of {@code
 * EqualStretches} and {@code SuffixSort}, {@code MatchChooser} picks among them by {@code Costs},
 * and {@code PatchWriter} stores the result. {@code Windows} cuts up files that do not fit in the
 * heap.
 */
@NullMarked
package org.puffling.bsdiff;

import org.jspecify.annotations.NullMarked;
