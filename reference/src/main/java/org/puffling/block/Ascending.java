package org.puffling.block;

import java.util.Arrays;
import org.puffling.io.Internal;

/** Binary search among numbers that rise strictly, such as the starts of ranges. */
@Internal
public final class Ascending {
  private Ascending() {}

  /** How many of {@code numbers} are at most {@code value}: of 2, 5 and 9, two are at most 5. */
  public static int countAtMost(long[] numbers, long value) {
    int found = Arrays.binarySearch(numbers, value);
    return found >= 0 ? found + 1 : -found - 1; // A miss gives its insertion point, so encoded.
  }
}
