package org.puffling.reloc;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * A list that keeps only the first member of each run. So its memory follows the size of a stream,
 * and not the counts in it.
 */
final class RunList extends AbstractList<Relocation> implements RandomAccess {
  private record Start(int index, Relocation first, long step) {}

  private final TableKind kind;
  private final List<Start> starts = new ArrayList<>();
  private int size;

  RunList(TableKind kind) {
    this.kind = kind;
  }

  /** Appends the members of {@code run}, which differ from {@code first} in their offsets alone. */
  void append(Relocation first, Run run) {
    starts.add(new Start(size, first, run.step()));
    size += run.count();
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Relocation get(int index) {
    Start start = lastStartUpTo(Objects.checkIndex(index, size));
    Relocation first = start.first();
    long offset = kind.wrap(first.offset() + (index - start.index()) * start.step());
    return new Relocation(offset, first.type(), first.symbol(), first.addend());
  }

  private Start lastStartUpTo(int index) {
    int low = 0;
    for (int high = starts.size(); high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (starts.get(middle).index() <= index) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return starts.get(low);
  }
}
