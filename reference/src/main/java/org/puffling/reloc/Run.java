package org.puffling.reloc;

import java.util.ArrayList;
import java.util.List;

/**
 * Run-length coding: {@code count} offsets, each {@code step} bytes after the one before. The
 * offsets 0, 4, 8, 20 are the offset 0 and the runs (2, 4) and (1, 12).
 */
record Run(int count, long step) {
  /** The longest runs that lead from the first relocation to the last. */
  static List<Run> between(List<Relocation> list) {
    List<Run> runs = new ArrayList<>();
    Delta offset = new Delta();
    long[] steps = list.stream().mapToLong(entry -> offset.changeTo(entry.offset())).toArray();
    int start = 1;
    for (int end = 2; end <= steps.length; end++) {
      if (end == steps.length || steps[end] != steps[start]) {
        runs.add(new Run(end - start, steps[start]));
        start = end;
      }
    }
    return runs;
  }
}
