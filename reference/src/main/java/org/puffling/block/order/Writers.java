package org.puffling.block.order;

import static org.puffling.block.Ascending.countAtMost;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.puffling.block.RangeSet.Range;

/** Finds who writes a range, by binary search in all target ranges. */
final class Writers {
  record Write(int writer, Range range) {}

  private final List<Write> writes = new ArrayList<>();
  private final long[] starts;
  private final long[] ends;

  Writers(List<Transfer> transfers) {
    for (int writer = 0; writer < transfers.size(); writer++) {
      for (Range range : transfers.get(writer).target().ranges()) {
        writes.add(new Write(writer, range));
      }
    }
    writes.sort(Comparator.comparingInt(write -> write.range().start()));
    starts = writes.stream().mapToLong(write -> write.range().start()).toArray();
    ends = writes.stream().mapToLong(write -> write.range().end()).toArray();
  }

  /** Every target range, by its start. */
  List<Write> all() {
    return writes;
  }

  /** The target ranges that share a block with {@code range}, ascending. */
  List<Write> meeting(Range range) {
    return writes.subList(countAtMost(ends, range.start()), countAtMost(starts, range.end() - 1));
  }
}
