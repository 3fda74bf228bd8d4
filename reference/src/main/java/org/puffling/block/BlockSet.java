package org.puffling.block;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.puffling.block.RangeSet.Range;

/** A set of blocks that changes often, at one bit for each block up to the highest. */
final class BlockSet {
  private final BitSet bits = new BitSet();

  void add(RangeSet blocks) {
    blocks.ranges().forEach(range -> bits.set(range.start(), range.end()));
  }

  void remove(RangeSet blocks) {
    blocks.ranges().forEach(range -> bits.clear(range.start(), range.end()));
  }

  void clear() {
    bits.clear();
  }

  boolean meets(RangeSet blocks) {
    return blocks.ranges().stream()
        .anyMatch(range -> !bits.get(range.start(), range.end()).isEmpty());
  }

  /** Adds the lowest {@code count} blocks that are not in the set, and returns them. */
  RangeSet allocate(long count) {
    List<Range> taken = new ArrayList<>();
    for (long left = count; left > 0; ) {
      int start = bits.nextClearBit(0);
      int next = bits.nextSetBit(start);
      int size = (int) (next < 0 ? left : Math.min(left, next - start));
      bits.set(start, start + size);
      taken.add(new Range(start, start + size));
      left -= size;
    }
    return RangeSet.of(taken);
  }

  /**
   * Adds {@code blocks} from the last to the first, and returns the positions in it, ascending, of
   * those that were not in the set yet.
   */
  RangeSet addBackwards(RangeSet blocks) {
    List<Range> positions = new ArrayList<>();
    int position = (int) blocks.size();
    for (int index = blocks.ranges().size() - 1; index >= 0; index--) {
      Range range = blocks.ranges().get(index);
      position -= range.size();
      BitSet held = bits.get(range.start(), range.end());
      for (int start = held.nextClearBit(0); start < range.size(); ) {
        int next = held.nextSetBit(start);
        int end = next < 0 ? range.size() : next;
        positions.add(new Range(position + start, position + end));
        start = held.nextClearBit(end);
      }
      bits.set(range.start(), range.end());
    }
    return RangeSet.of(positions).sorted();
  }
}
