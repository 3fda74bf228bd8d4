package org.puffling.bsdiff.match;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.puffling.bsdiff.Samples.edited;
import static org.puffling.bsdiff.Samples.join;
import static org.puffling.bsdiff.Samples.noise;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.ByteRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class MatchChooserTest {
  private static final byte[] SOURCE = noise(1, 2000);

  @Test
  void runsOnThroughAChangedByte() {
    byte[] target = SOURCE.clone();
    target[1000]++;
    assertEquals(List.of(new Match(0, 0, 2000)), choose(SOURCE, target));
  }

  @Test
  void leavesAnInsertionAsExtraBytes() {
    byte[] target = join(part(0, 1000), noise(2, 50), part(1000, 2000));
    assertEquals(
        List.of(new Match(0, 0, 1000), new Match(1050, 1000, 1000)), choose(SOURCE, target));
  }

  @Test
  void takesAFarMatchOnlyIfItPaysForItsTriple() {
    byte[] source = join(noise(4, 100_000), SOURCE);
    assertEquals(List.of(), choose(source, join(noise(2, 100), part(0, 6), noise(3, 100))));
    assertEquals(
        List.of(new Match(100, 100_000, 12)),
        choose(source, join(noise(2, 100), part(0, 12), noise(3, 100))));
  }

  @Test
  void entersAMatchBeforeItsFirstSeed() {
    byte[] target = part(500, 1000);
    for (int i = 4; i < 100; i += 5) {
      target[i]++;
    }
    assertEquals(List.of(new Match(0, 500, 500)), choose(SOURCE, target));
  }

  @Property(seed = "1")
  void matchesAreInOrderAndInsideBothFiles(
      @ForAll @Size(max = 1000) @ByteRange(min = 0, max = 3) byte[] source, @ForAll long seed) {
    byte[] target = edited(source, seed);
    int covered = 0;
    for (Match match : choose(source, target)) {
      assertTrue(match.length() > 0 && match.targetStart() >= covered, match::toString);
      assertTrue(match.sourceStart() >= 0 && match.sourceEnd() <= source.length, match::toString);
      covered = match.targetEnd();
    }
    assertTrue(covered <= target.length);
  }

  private static byte[] part(int start, int end) {
    return Arrays.copyOfRange(SOURCE, start, end);
  }

  private static List<Match> choose(byte[] source, byte[] target) {
    MatchChooser.Part all = new MatchChooser.Part(0, target.length);
    return new MatchChooser(source, new SourceIndex(source), target, all).choose();
  }
}
