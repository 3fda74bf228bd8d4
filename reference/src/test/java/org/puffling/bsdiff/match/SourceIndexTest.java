package org.puffling.bsdiff.match;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.puffling.bsdiff.Samples.join;
import static org.puffling.bsdiff.Samples.noise;
import static org.puffling.bsdiff.match.SeedFilter.SEED_BYTES;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.ByteRange;
import net.jqwik.api.constraints.IntRange;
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

  @Property(tries = 200, seed = "1")
  void rankCountsTheSmallerSuffixes(
      @ForAll @Size(max = 300) @ByteRange(min = -1, max = 0) byte[] source,
      @ForAll @Size(min = 8, max = 20) @ByteRange(min = -1, max = 0) byte[] target) {
    int[] cells =
        IntStream.range(0, source.length).filter(at -> at % Shard.CELL_BYTES == 0).toArray();
    long smaller =
        IntStream.range(0, source.length)
            .mapToObj(at -> Arrays.copyOfRange(source, at, source.length))
            .filter(suffix -> Arrays.compareUnsigned(suffix, target) < 0)
            .count();
    assertEquals(smaller, new Shard(source, cells).rank(target, 0, target.length));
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

  @Property(tries = 30, seed = "1")
  void skippingEqualStretchesFindsWhatSortingAllDoes(
      @ForAll @Size(max = 8) List<@IntRange(max = 19_000) Integer> starts) throws IOException {
    byte[] source = noise(1, 20_000);
    byte[] target = source;
    for (int start : starts) {
      // From 287 bytes on, a piece is sure to hold a sample.
      target = join(target, Arrays.copyOfRange(source, start, start + 287), noise(start + 2, 9));
    }
    assertEquals(
        matchedBytes(MatchFinder.of(source).find(target)),
        matchedBytes(MatchFinder.between(source, target)));
  }

  @Test
  void findsAChangedCopyBesideAnEqualOne() throws IOException {
    byte[] source = noise(1, 20_000);
    byte[] changed = source.clone();
    for (int at = 19; at < changed.length; at += 20) {
      changed[at]++;
    }
    assertTrue(matchedBytes(MatchFinder.between(source, join(source, changed))) > 39_900);
  }

  @Test
  void leavesOutWhatTheSourceRepeats() throws IOException {
    BitSet expected = new BitSet();
    expected.set(256, 5000);
    assertEquals(expected, EqualStretches.find(new byte[5000], new byte[0]).wholesale());
  }

  @Test
  void leavesOutWhatAnEqualStretchCopies() throws IOException {
    byte[] copied = noise(1, 5000);
    byte[] source = join(noise(2, 333), copied);
    byte[] target = join(noise(3, 7), copied, noise(4, 100));
    BitSet expected = new BitSet();
    expected.set(333, 5333);
    assertEquals(expected, EqualStretches.find(source, target).wholesale());
    assertEquals(333 + 2000, SourceIndex.forTarget(source, target).find(target, 2007, 0));
  }

  @Test
  void searchesEveryShard() throws IOException {
    byte[] source = noise(1, (1 << 20) + 5);
    byte[] target =
        join(Arrays.copyOfRange(source, 10, 30), Arrays.copyOfRange(source, 1_048_561, 1_048_581));
    SourceIndex index = SourceIndex.forTarget(source, target);
    assertEquals(10, index.find(target, 0, 0));
    assertEquals(1_048_561, index.find(target, 20, 0));
  }

  @Test
  void filterTurnsAwayMostAbsentSeeds() {
    SeedFilter filter = new SeedFilter(noise(1, 100_000));
    byte[] other = noise(2, 10_008);
    long passed =
        IntStream.range(0, 10_000).filter(i -> filter.mayHave(SeedFilter.seed(other, i))).count();
    assertTrue(passed < 700, passed + " of 10000 passed");
  }

  private static int matchedBytes(List<Match> matches) {
    return matches.stream().mapToInt(Match::length).sum();
  }

  private static boolean hasSeedAt(byte[] source, int start, byte[] target) {
    return Arrays.equals(source, start, start + SEED_BYTES, target, 0, SEED_BYTES);
  }
}
