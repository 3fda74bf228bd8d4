package org.puffling.bsdiff.match;

import static org.junit.jupiter.api.Assertions.assertEquals;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TallyTest {
  @Property(seed = "1")
  void costIsTheLogarithmOfTheOdds(
      @ForAll @IntRange(max = 5000) int hits, @ForAll @IntRange(max = 5000) int misses) {
    Tally tally = new Tally();
    for (int i = 0; i < hits + misses; i++) {
      tally.count('q', i < hits ? 'u' : 'a');
    }
    double odds = (256.0 + 2 * (hits + misses)) / (1 + 2 * hits);
    assertEquals(Math.log(odds) / Math.log(2), tally.cost('q', 'u') / 16.0, 0.15);
    assertEquals(8 * 16, tally.cost('r', 'u'));
  }
}
