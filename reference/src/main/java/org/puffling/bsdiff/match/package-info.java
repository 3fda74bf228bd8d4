/**
 * Finding matches, as {@code spec/bsdiff-match.md} describes. None of it is part of the format: a
 * patcher needs nothing here, and a differ may find its matches in any way.
 *
 * <p>Begin with {@code MatchFinder}. {@code SourceIndex} proposes matches with the help of {@code
 * EqualStretches} and {@code SuffixSort}, and {@code MatchChooser} picks among them by {@code
 * Costs}. {@code WindowedFinder} cuts up files that do not fit in the heap.
 */
@Internal
@NullMarked
package org.puffling.bsdiff.match;

import org.jspecify.annotations.NullMarked;
import org.puffling.io.Internal;
