package org.puffling.block;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.puffling.io.ByteSource;

class RangeSetTest {
  @Property(seed = "1")
  void agreesWithPlainListsOfBlocks(
      @ForAll @Size(max = 12) List<@IntRange(max = 20) Integer> firstStarts,
      @ForAll @Size(max = 12) List<@IntRange(max = 20) Integer> secondStarts) {
    List<Integer> a = runsFrom(firstStarts);
    List<Integer> b = runsFrom(secondStarts);

    assertEquals(set(a.stream().filter(b::contains).toList()), set(a).intersect(set(b)));
    assertEquals(set(a.stream().filter(x -> !b.contains(x)).toList()), set(a).minus(set(b)));
    assertEquals(set(a.stream().sorted().distinct().toList()), set(a).sorted());
    assertEquals(
        RangeSet.of(IntStream.range(0, a.size()).filter(i -> b.contains(a.get(i)))),
        set(a).positionsOf(set(b)));
    assertEquals(
        set(a.subList(a.size() / 3, a.size() / 2)), set(a).slice(a.size() / 3, a.size() / 2));
    assertEquals(a, set(a).blocks().boxed().toList());
  }

  @Test
  void dataFollowsTheOrderOfTheRanges() throws IOException {
    byte[] image = new byte[10 * 4096];
    IntStream.range(0, 10).forEach(n -> Arrays.fill(image, 4096 * n, 4096 * (n + 1), (byte) n));
    RangeSet set = set(List.of(9, 3, 4));

    assertEquals("4,9,10,3,5", set.toString());
    assertArrayEquals(new byte[] {9, 3}, set.in(ByteSource.of("image", image)).bytes(4095, 2));
    assertArrayEquals(new byte[] {3, 4}, set.in(ByteSource.of("image", image)).bytes(8191, 2));
  }

  private static List<Integer> runsFrom(List<Integer> starts) {
    return starts.stream().flatMap(s -> IntStream.rangeClosed(s, s + s % 4).boxed()).toList();
  }

  private static RangeSet set(List<Integer> blocks) {
    return RangeSet.of(blocks.stream().mapToInt(Integer::intValue));
  }
}
