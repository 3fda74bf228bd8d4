package org.puffling.bsdiff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.puffling.bsdiff.Samples.join;
import static org.puffling.bsdiff.Samples.noise;
import static org.puffling.bsdiff.SeedFilter.SEED_BYTES;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.ByteRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class SourceIndexTest {
  @Property(seed = "1")
  void findsASeedWheneverAPlainSearchDoes(
      @ForAll @Size(max = 300) @ByteRange(min = -1, max = 0) byte[] source,
      @ForAll @Size(min = 8, max = 20) @ByteRange(min = -1, max = 0) byte[] target) {
    int found = new SourceIndex(source).find(target, 0, 0);
    if (found == SourceIndex.NOT_FOUND) {
      IntStream starts = IntStream.rangeClosed(0, source.length - Long.BYTES);
      assertTrue(starts.noneMatch(start -> hasSeedAt(source, start, target)));
    } else {
      assertTrue(hasSeedAt(source, found, target));
    }
  }

  @Test
  void prefersTheNearerOfEqualMatchesButAMuchLongerOneToBoth() {
    byte[] common = noise(1, 20);
    byte[] rest = noise(2, 1000);
    SourceIndex index = new SourceIndex(join(common, rest, common, noise(3, 1000)));
    assertEquals(0, index.find(common, 0, 10));
    assertEquals(1020, index.find(common, 0, 1010));
    assertEquals(0, index.find(join(common, rest), 0, 1010));
  }

  @Test
  void filterTurnsAwayMostAbsentSeeds() {
    SeedFilter filter = new SeedFilter(noise(1, 100_000));
    byte[] other = noise(2, 10_008);
    long passed =
        IntStream.range(0, 10_000).filter(i -> filter.mayHave(SeedFilter.seed(other, i))).count();
    assertTrue(passed < 700, passed + " of 10000 passed");
  }

  private static boolean hasSeedAt(byte[] source, int start, byte[] target) {
    return Arrays.equals(source, start, start + SEED_BYTES, target, 0, SEED_BYTES);
  }
}
