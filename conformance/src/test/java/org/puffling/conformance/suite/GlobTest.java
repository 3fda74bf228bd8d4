package org.puffling.conformance.suite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class GlobTest {
  @Property(seed = "1", tries = 5000)
  void agreesWithARegularExpression(
      @ForAll("patterns") String pattern, @ForAll("names") String name) {
    String regex = pattern.replace("*", ".*").replace('?', '.');
    assertEquals(name.matches(regex), new Glob(pattern).matches(name));
  }

  /** There are 10^28 ways to share these letters among the stars. */
  @Test
  void manyStarsGetAnAnswer() {
    Glob glob = new Glob("*a".repeat(50) + "b");
    assertFalse(glob.matches("a".repeat(100)));
    assertTrue(glob.matches("a".repeat(100) + "b"));
  }

  @Provide
  Arbitrary<String> patterns() {
    return joined("a", "b", "🐦", "*", "*", "?");
  }

  @Provide
  Arbitrary<String> names() {
    return joined("a", "b", "🐦");
  }

  private static Arbitrary<String> joined(String... parts) {
    return Arbitraries.of(parts).list().ofMaxSize(6).map(list -> String.join("", list));
  }
}
