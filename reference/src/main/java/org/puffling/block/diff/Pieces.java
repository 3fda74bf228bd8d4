package org.puffling.block.diff;

import java.util.ArrayList;
import java.util.List;
import org.puffling.block.RangeSet;

/** Cuts blocks into pieces. */
final class Pieces {
  private Pieces() {}

  /** All but the last have {@code maxBlocks}. */
  static List<RangeSet> of(RangeSet blocks, int maxBlocks) {
    List<RangeSet> pieces = new ArrayList<>();
    for (long start = 0; start < blocks.size(); start += maxBlocks) {
      pieces.add(blocks.slice(start, Math.min(start + maxBlocks, blocks.size())));
    }
    return pieces;
  }
}
