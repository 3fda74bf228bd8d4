package org.puffling.block.order;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TimelineTest {
  @Property(seed = "1", tries = 200)
  void settlingIsAPlainSortByTime(
      @ForAll @IntRange(min = 1, max = 50) int size, @ForAll long seed) {
    Random random = new Random(seed);
    Timeline timeline = new Timeline(size);
    for (int moves = 0; moves < size; moves++) {
      long anchor = timeline.timeOf(random.nextInt(size));
      timeline.move(random.nextInt(size), timeline.near(anchor, random.nextLong()));
    }
    List<Integer> byTime =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingLong(timeline::timeOf))
            .toList();
    int[] positions = timeline.settle();
    for (int position = 0; position < size; position++) {
      assertEquals(position, positions[byTime.get(position)]);
    }
  }
}
