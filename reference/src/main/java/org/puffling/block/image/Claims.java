package org.puffling.block.image;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.puffling.block.RangeSet;
import org.puffling.block.RangeSet.Range;

/** Hands each block of the care map to whoever asks first, and block 0 to nobody (MAP-CLAIMS). */
final class Claims {
  /** The end of each unclaimed range, by its start. */
  private final TreeMap<Long, Long> free = new TreeMap<>();

  Claims(RangeSet careMap) {
    for (Range range : careMap.ranges()) {
      release(Math.max(1, range.start()), range.end());
    }
  }

  /** Adds to {@code claimed} what is still to be had from {@code start} up to {@code end}. */
  void claim(long start, long end, List<Range> claimed) {
    long from = Objects.requireNonNullElse(free.floorKey(start), start);
    for (Map.Entry<Long, Long> range = free.ceilingEntry(from);
        range != null && range.getKey() < end;
        range = free.higherEntry(range.getKey())) {
      long first = Math.max(start, range.getKey());
      long last = Math.min(end, range.getValue());
      if (first < last) {
        claimed.add(new Range((int) first, (int) last));
        free.remove(range.getKey());
        release(range.getKey(), first);
        release(last, range.getValue());
      }
    }
  }

  private void release(long start, long end) {
    if (start < end) {
      free.put(start, end);
    }
  }
}
