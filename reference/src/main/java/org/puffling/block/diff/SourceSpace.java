package org.puffling.block.diff;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.puffling.block.RangeSet;

/**
 * The source blocks among which a domain looks, each at a <i>place</i>: those of one file in its
 * own order, or those of the whole image.
 */
interface SourceSpace {
  int NOWHERE = -1;

  int placeOf(int block);

  /** Whether to read a place of which nothing is known but that the content may have stayed. */
  boolean isWorthAGuess(int place);

  /** The blocks at these places and between near ones, in the order of their places. */
  RangeSet around(IntStream places);

  static SourceSpace ofFile(RangeSet file) {
    int[] blocks = file.blocks().toArray();
    Map<Integer, Integer> places = new HashMap<>();
    IntStream.range(0, blocks.length).forEach(place -> places.put(blocks[place], place));
    return new SourceSpace() {
      @Override
      public int placeOf(int block) {
        return places.getOrDefault(block, NOWHERE);
      }

      @Override
      public boolean isWorthAGuess(int place) {
        return place >= 0 && place < blocks.length;
      }

      @Override
      public RangeSet around(IntStream some) {
        return RangeSet.of(
            widened(some, /* maxGap= */ 8).filter(this::isWorthAGuess).map(place -> blocks[place]));
      }
    };
  }

  static SourceSpace ofImage(ScannedImage source, IntPredicate isWorthAGuess) {
    return new SourceSpace() {
      @Override
      public int placeOf(int block) {
        return block;
      }

      @Override
      public boolean isWorthAGuess(int place) {
        return isWorthAGuess.test(place);
      }

      @Override
      public RangeSet around(IntStream some) {
        return RangeSet.of(widened(some, /* maxGap= */ 2).filter(source::hasContent));
      }
    };
  }

  /** Content seldom ends with a block, so a place brings its neighbours. Small gaps close. */
  private static IntStream widened(IntStream places, int maxGap) {
    IntStream.Builder widened = IntStream.builder();
    long next = Integer.MIN_VALUE;
    for (int place : places.filter(each -> each != NOWHERE).sorted().distinct().toArray()) {
      if (place - 1 > next + maxGap) {
        next = (long) place - 1;
      }
      for (; next <= (long) place + 1; next++) {
        widened.add((int) next);
      }
    }
    return widened.build();
  }
}
