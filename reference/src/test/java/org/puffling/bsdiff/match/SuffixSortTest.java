package org.puffling.bsdiff.match;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.ByteRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class SuffixSortTest {
  @Test
  void sortsTheWorkedExample() {
    assertArrayEquals(new int[] {5, 3, 1, 0, 4, 2}, SuffixSort.sort("banana".getBytes(US_ASCII)));
  }

  @Test
  void sortsEveryShortTextOfTwoSymbols() {
    for (int marked = 1; marked < 1 << 13; marked++) {
      assertSorts(Integer.toBinaryString(marked).substring(1).getBytes(US_ASCII));
    }
  }

  @Test
  void sortsAFibonacciWordWhichRecursesDeepest() {
    String previous = "a";
    String word = "ab";
    while (word.length() < 5000) {
      String next = word + previous;
      previous = word;
      word = next;
    }
    assertSorts(word.getBytes(US_ASCII));
  }

  @Property(seed = "1")
  void sortsAnyBytes(@ForAll byte[] text) {
    assertSorts(text);
  }

  @Property(seed = "1")
  void sortsTextsFullOfRepeats(
      @ForAll @Size(max = 2000) @ByteRange(min = -1, max = 1) byte[] text) {
    assertSorts(text);
  }

  private static void assertSorts(byte[] text) {
    int end = text.length;
    int[] plainlySorted =
        IntStream.range(0, end)
            .boxed()
            .sorted((a, b) -> Arrays.compareUnsigned(text, a, end, text, b, end))
            .mapToInt(Integer::intValue)
            .toArray();
    assertArrayEquals(plainlySorted, SuffixSort.sort(text));
  }
}
