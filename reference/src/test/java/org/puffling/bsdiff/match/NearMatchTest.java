package org.puffling.bsdiff.match;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.puffling.bsdiff.Samples.join;
import static org.puffling.bsdiff.Samples.noise;
import static org.puffling.bsdiff.match.NearMatch.HEAD_START_BYTES;
import static org.puffling.bsdiff.match.NearMatch.MIN_EQUAL_BYTES;
import static org.puffling.bsdiff.match.NearMatch.PROBE_BYTES;
import static org.puffling.bsdiff.match.NearMatch.REACH_BYTES;
import static org.puffling.bsdiff.match.SourceIndex.NOT_FOUND;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class NearMatchTest {
  @Test
  void theChooserGoesOnAfterAnInsertionThoughNoSeedIsLeft() {
    byte[] source = noise(1, 2000);
    byte[] rest = Arrays.copyOfRange(source, 1000, 2000);
    for (int i = 2; i < rest.length; i += 5) {
      rest[i]++;
    }
    byte[] target = join(Arrays.copyOf(source, 1000), noise(2, 50), rest);

    var all = new MatchChooser.Part(0, target.length);
    assertEquals(
        List.of(new Match(0, 0, 1000), new Match(1050, 1000, 1000)),
        new MatchChooser(source, new SourceIndex(source), target, all).choose());
  }

  @Property(seed = "1")
  void findsWhatComparingByteByByteFinds(
      @ForAll long seed,
      @ForAll @IntRange(max = 400) int sourceBytes,
      @ForAll @IntRange(min = -2, max = 400) int expected,
      @ForAll @IntRange(max = 9) int start) {
    Random random = new Random(seed);
    byte[] source = fewValues(random, sourceBytes);
    byte[] target = fewValues(random, PROBE_BYTES + 8);

    assertEquals(
        findSlowly(source, expected, target, start),
        NearMatch.find(source, expected, target, start));
  }

  private static int findSlowly(byte[] source, int expected, byte[] target, int start) {
    if (expected < 0
        || expected + PROBE_BYTES > source.length
        || start + PROBE_BYTES > target.length) {
      return NOT_FOUND;
    }
    int best = NOT_FOUND;
    long most = equalBytes(source, expected, target, start) + HEAD_START_BYTES;
    for (int at = 0; at + PROBE_BYTES <= source.length; at++) {
      long equal = equalBytes(source, at, target, start);
      if (Math.abs(at - expected) <= REACH_BYTES && equal >= MIN_EQUAL_BYTES && equal > most) {
        best = at;
        most = equal;
      }
    }
    return best;
  }

  private static long equalBytes(byte[] source, int at, byte[] target, int start) {
    return IntStream.range(0, PROBE_BYTES).filter(i -> source[at + i] == target[start + i]).count();
  }

  /** Values that differ in the top bit, in the lowest, or in all. */
  private static byte[] fewValues(Random random, int length) {
    byte[] values = {0, 1, (byte) 0x80, (byte) 0xFF};
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = values[random.nextInt(values.length)];
    }
    return bytes;
  }
}
