package org.puffling.bsdiff.match;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.puffling.io.Internal;
import org.puffling.io.Parallel;

/** Finds the matches between files that are held in memory. Several threads may share a finder. */
@Internal
public final class MatchFinder {
  /** Matches are chosen for each such part of the target on its own. */
  private static final int PART_BYTES = 1 << 20;

  private final byte[] source;
  private final SourceIndex index;

  private MatchFinder(byte[] source, SourceIndex index) {
    this.source = source;
    this.index = index;
  }

  /** The matches for a single target, whose long copies of the source then need no sorting. */
  public static List<Match> between(byte[] source, byte[] target) throws IOException {
    return new MatchFinder(source, SourceIndex.forTarget(source, target)).find(target);
  }

  /** A finder for any target, with all of the source indexed. */
  public static MatchFinder of(byte[] source) {
    return new MatchFinder(source, new SourceIndex(source));
  }

  /** The same, where the {@code wholesale} bytes of the source are of use only in long matches. */
  public static MatchFinder of(byte[] source, BitSet wholesale) {
    return new MatchFinder(source, SourceIndex.sparse(source, wholesale));
  }

  /** The matches in the target's order. They do not overlap there. */
  public List<Match> find(byte[] target) throws IOException {
    List<MatchChooser.Part> parts = new ArrayList<>();
    for (long start = 0; start < target.length; start += PART_BYTES) {
      parts.add(
          new MatchChooser.Part((int) start, (int) Math.min(start + PART_BYTES, target.length)));
    }
    return Parallel.map(parts, part -> new MatchChooser(source, index, target, part).choose())
        .stream()
        .flatMap(List::stream)
        .toList();
  }
}
