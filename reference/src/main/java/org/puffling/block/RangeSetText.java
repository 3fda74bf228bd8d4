package org.puffling.block;

import static org.puffling.block.BlockRule.RANGE_SET;

import java.util.ArrayList;
import java.util.List;
import org.puffling.block.RangeSet.Range;
import org.puffling.io.Internal;
import org.puffling.io.InvalidInputException;
import org.puffling.io.TextLine;

/** Reads a range set as a transfer list spells it. {@link RangeSet#toString} is the inverse. */
@Internal
public final class RangeSetText {
  private RangeSetText() {}

  /** The set in {@code word}, which stands on {@code line}. It is never empty. */
  public static RangeSet parse(String word, TextLine line) throws InvalidInputException {
    String[] numbers = word.split(",", -1);
    int count = number(numbers[0], line);
    line.require(
        count == numbers.length - 1,
        RANGE_SET,
        "%s announces %d numbers and has %d",
        TextLine.quote(word),
        count,
        numbers.length - 1);
    line.require(
        count > 0 && count % 2 == 0,
        RANGE_SET,
        "%s is not one or more pairs",
        TextLine.quote(word));
    List<Range> ranges = new ArrayList<>();
    for (int index = 1; index < count; index += 2) {
      int start = number(numbers[index], line);
      int end = number(numbers[index + 1], line);
      line.require(start < end, RANGE_SET, "the range %d,%d holds no block", start, end);
      ranges.add(new Range(start, end));
    }
    RangeSet set = RangeSet.of(ranges);
    line.require(
        set.size() <= Integer.MAX_VALUE,
        RANGE_SET,
        "%d blocks are too many for one set",
        set.size());
    return set;
  }

  private static int number(String word, TextLine line) throws InvalidInputException {
    return (int) line.number(word, Integer.MAX_VALUE, RANGE_SET, "an item of a range set");
  }
}
