package org.puffling.block.order;

import java.util.Arrays;

/**
 * An order in which a vertex can move without shifting the others: each has a time, and there are
 * many ticks from one position to the next. {@link #settle} spaces the vertices evenly again.
 */
final class Timeline {
  private static final int TICK_BITS = 20;

  private final long[] times;
  private final int[] positions;

  Timeline(int size) {
    times = new long[size];
    positions = new int[size];
    Arrays.setAll(times, vertex -> middleOf(vertex));
  }

  long timeOf(int vertex) {
    return times[vertex];
  }

  void move(int vertex, long time) {
    times[vertex] = time;
  }

  /**
   * A time on either side of {@code time}. Each power of two is as likely a distance as any other.
   */
  long near(long time, long randomBits) {
    int scales = Long.SIZE - Long.numberOfLeadingZeros(times.length) + 3;
    int scale = (int) (((randomBits & 0xFFFF) * scales) >> 16);
    long end = (long) times.length << TICK_BITS;
    long near = time + (((randomBits >> 32) * times.length) >> (31 - TICK_BITS + scale));
    return near < 0 || near >= end ? time : near;
  }

  /** Returns the position of each vertex, in an array that the next call uses again. */
  int[] settle() {
    // A counting sort by position, which leaves only the few vertices that share one to compare.
    int[] next = new int[times.length + 1];
    for (long time : times) {
      next[positionAt(time) + 1]++;
    }
    for (int position = 1; position < next.length; position++) {
      next[position] += next[position - 1];
    }
    long[] ticksAndVertices = new long[times.length];
    for (int vertex = 0; vertex < times.length; vertex++) {
      long tick = times[vertex] & ((1 << TICK_BITS) - 1);
      ticksAndVertices[next[positionAt(times[vertex])]++] = (tick << Integer.SIZE) | vertex;
    }
    int start = 0;
    for (int end : next) {
      if (end - start > 1) {
        Arrays.sort(ticksAndVertices, start, end);
      }
      start = end;
    }
    for (int position = 0; position < times.length; position++) {
      int vertex = (int) ticksAndVertices[position];
      positions[vertex] = position;
      times[vertex] = middleOf(position);
    }
    return positions;
  }

  static int positionAt(long time) {
    return (int) (time >> TICK_BITS);
  }

  private static long middleOf(int position) {
    return (2L * position + 1) << (TICK_BITS - 1);
  }
}
