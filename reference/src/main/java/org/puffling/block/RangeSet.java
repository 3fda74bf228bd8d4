package org.puffling.block;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;

/**
 * A sequence of blocks, kept as ranges. The order matters: it is the order of their data. So {@code
 * 4,9,10,3,5} is blocks 9, 3 and 4, at the <i>positions</i> 0, 1 and 2.
 */
@Internal
public final class RangeSet {
  public static final int BLOCK_BYTES = 4096;
  public static final RangeSet EMPTY = of(List.of());

  /** The blocks from {@code start} up to but not including {@code end}. */
  public record Range(int start, int end) {
    public int size() {
      return end - start;
    }
  }

  private final List<Range> ranges;

  /** The position of each range's first block, and last the number of blocks. */
  private final long[] positions;

  private RangeSet(List<Range> ranges) {
    this.ranges = List.copyOf(ranges);
    positions = new long[ranges.size() + 1];
    for (int index = 0; index < ranges.size(); index++) {
      positions[index + 1] = positions[index] + ranges.get(index).size();
    }
  }

  public static RangeSet of(int start, int end) {
    return of(List.of(new Range(start, end)));
  }

  /** Drops ranges that are empty, and joins each that goes on where the one before it ends. */
  public static RangeSet of(List<Range> ranges) {
    List<Range> joined = new ArrayList<>();
    ranges.forEach(range -> append(joined, range));
    return new RangeSet(joined);
  }

  public static RangeSet of(IntStream blocks) {
    List<Range> joined = new ArrayList<>();
    blocks.forEachOrdered(block -> append(joined, new Range(block, block + 1)));
    return new RangeSet(joined);
  }

  public List<Range> ranges() {
    return ranges;
  }

  /** The number of blocks. */
  public long size() {
    return positions[ranges.size()];
  }

  public boolean isEmpty() {
    return ranges.isEmpty();
  }

  public IntStream blocks() {
    return ranges.stream().flatMapToInt(range -> IntStream.range(range.start(), range.end()));
  }

  /** The blocks at the positions from {@code start} up to {@code end}. */
  public RangeSet slice(long start, long end) {
    Objects.checkFromToIndex(start, end, size());
    List<Range> parts = new ArrayList<>();
    for (int index = indexAt(start); index < ranges.size() && positions[index] < end; index++) {
      long shift = ranges.get(index).start() - positions[index];
      long first = Math.max(start, positions[index]);
      parts.add(
          new Range((int) (first + shift), (int) (Math.min(end, positions[index + 1]) + shift)));
    }
    return of(parts);
  }

  /** The block at one position. */
  int blockAt(long position) {
    int index = indexAt(position);
    return (int) (ranges.get(index).start() + position - positions[index]);
  }

  /** The blocks at some positions, in the order of those. */
  RangeSet at(RangeSet wanted) {
    return of(
        wanted.ranges.stream()
            .flatMap(range -> slice(range.start(), range.end()).ranges.stream())
            .toList());
  }

  /** One more than the highest block, or 0 if there is none. */
  public int end() {
    return ranges.stream().mapToInt(Range::end).max().orElse(0);
  }

  /** The same blocks in ascending order, each once. */
  public RangeSet sorted() {
    List<Range> merged = new ArrayList<>();
    int end = 0;
    for (Range range : ranges.stream().sorted(Comparator.comparingInt(Range::start)).toList()) {
      append(merged, new Range(Math.max(range.start(), end), range.end()));
      end = Math.max(end, range.end());
    }
    return new RangeSet(merged);
  }

  /** These blocks, and after them the other's. */
  public RangeSet followedBy(RangeSet other) {
    List<Range> both = new ArrayList<>(ranges);
    both.addAll(other.ranges);
    return of(both);
  }

  /** Those of these blocks that the other has too, in their order here. */
  public RangeSet intersect(RangeSet other) {
    return select(other, /* inOther= */ true, /* asPositions= */ false);
  }

  /** Those of these blocks that the other lacks, in their order here. */
  public RangeSet minus(RangeSet other) {
    return select(other, /* inOther= */ false, /* asPositions= */ false);
  }

  /** The positions here of the blocks that the other has too, ascending. */
  public RangeSet positionsOf(RangeSet other) {
    return select(other, /* inOther= */ true, /* asPositions= */ true);
  }

  /** The data of these blocks of {@code image}, end to end. They have to lie inside it. */
  public ByteSource in(ByteSource image) {
    return new ByteSource(image.name(), size() * BLOCK_BYTES) {
      @Override
      public void read(long position, byte[] into, int offset, int length) throws IOException {
        for (int done = 0, index = indexAt(position / BLOCK_BYTES); done < length; index++) {
          Range range = ranges.get(index);
          long skipped = position + done - positions[index] * BLOCK_BYTES;
          int count = (int) Math.min(length - done, (long) range.size() * BLOCK_BYTES - skipped);
          image.read((long) range.start() * BLOCK_BYTES + skipped, into, offset + done, count);
          done += count;
        }
      }
    };
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof RangeSet set && ranges.equals(set.ranges);
  }

  @Override
  public int hashCode() {
    return ranges.hashCode();
  }

  /** As a transfer list spells it. The empty set, which has no spelling, is "-". */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder().append(2 * ranges.size());
    ranges.forEach(range -> text.append(',').append(range.start()).append(',').append(range.end()));
    return isEmpty() ? "-" : text.toString();
  }

  private RangeSet select(RangeSet other, boolean inOther, boolean asPositions) {
    // Starts and ends in turn, so a block is in the other if an odd number of them are at most it.
    long[] edges =
        other.sorted().ranges.stream()
            .flatMapToLong(range -> LongStream.of(range.start(), range.end()))
            .toArray();
    List<Range> selected = new ArrayList<>();
    for (int index = 0; index < ranges.size(); index++) {
      Range range = ranges.get(index);
      long shift = asPositions ? positions[index] - range.start() : 0;
      int passed = Ascending.countAtMost(edges, range.start());
      for (int start = range.start(); start < range.end(); passed++) {
        int end = passed < edges.length ? (int) Math.min(range.end(), edges[passed]) : range.end();
        if ((passed % 2 == 1) == inOther) {
          append(selected, new Range(Math.toIntExact(start + shift), Math.toIntExact(end + shift)));
        }
        start = end;
      }
    }
    return new RangeSet(selected);
  }

  /** The index of the range that holds a position. */
  private int indexAt(long position) {
    return Ascending.countAtMost(positions, position) - 1;
  }

  private static void append(List<Range> ranges, Range next) {
    int last = ranges.size() - 1;
    if (next.start() >= next.end()) {
      return;
    } else if (last >= 0 && ranges.get(last).end() == next.start()) {
      ranges.set(last, new Range(ranges.get(last).start(), next.end()));
    } else {
      ranges.add(next);
    }
  }
}
