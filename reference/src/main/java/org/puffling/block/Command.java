package org.puffling.block;

import org.puffling.io.Internal;

/** One line of a transfer list. Lists before version 3 have no hashes, and these are then empty. */
@Internal
public sealed interface Command {
  /** A command that makes its target from a source. */
  sealed interface Reading extends Command {
    RangeSet target();

    Source source();

    /** The blocks of the target that the command also reads. */
    default RangeSet overlap() {
      return source().image().intersect(target());
    }
  }

  record Zero(RangeSet target) implements Command {}

  record New(RangeSet target) implements Command {}

  record Erase(RangeSet target) implements Command {}

  record Move(String hash, RangeSet target, Source source) implements Reading {}

  /** {@code bsdiff} or {@code imgdiff}, with a slice of the patch data. */
  record Patch(
      boolean isImgdiff,
      long byteOffset,
      long byteLength,
      String sourceHash,
      String targetHash,
      RangeSet target,
      Source source)
      implements Reading {}

  /** The ID is a slot number in version 2, and later the hash of the blocks. */
  record Stash(String id, RangeSet blocks) implements Command {}

  record Free(String id) implements Command {}
}
