package org.puffling.block.order;

import org.puffling.block.RangeSet;
import org.puffling.io.Internal;

/**
 * Reads the old contents of {@code source}, then writes {@code target}. No two transfers of an
 * update write the same block. A source may be empty, shared or in any order, but holds no block
 * twice.
 */
@Internal
public record Transfer(RangeSet source, RangeSet target) {
  /** The size of the copy that the updater keeps while this runs (ORDER-STASH). */
  long overlapCopyBlocks() {
    return source.intersect(target).isEmpty() ? 0 : source.size();
  }

  Transfer without(RangeSet sourceBlocks) {
    return new Transfer(source.minus(sourceBlocks), target);
  }
}
