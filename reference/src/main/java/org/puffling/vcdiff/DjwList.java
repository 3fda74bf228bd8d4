package org.puffling.vcdiff;

import static org.puffling.vcdiff.VcdiffRule.VCDIFF_DJW;

import java.io.IOException;
import java.util.stream.IntStream;
import org.puffling.io.Place;

/** Reads values that are coded by moving them to the front of a list, with runs of the first. */
final class DjwList {
  private final DjwCode code;
  private final int[] values;
  private long repeatsLeft;
  private int runSymbols;

  DjwList(DjwCode code, IntStream values) {
    this.code = code;
    this.values = values.toArray();
  }

  byte next() throws IOException {
    if (repeatsLeft == 0) {
      int symbol = code.read();
      if (symbol < 2) {
        repeatsLeft = (symbol + 1L) << runSymbols++;
      } else {
        int value = values[symbol - 1];
        System.arraycopy(values, 0, values, 1, symbol - 1);
        values[0] = value;
        repeatsLeft = 1;
        runSymbols = 0;
      }
    }
    repeatsLeft--;
    return (byte) values[0];
  }

  /** Refuses, at {@code place}, a run that reaches past the last value. */
  void finish(Place place) throws IOException {
    if (repeatsLeft > 0) {
      throw place.invalid(VCDIFF_DJW, "a run has %d values too many", repeatsLeft);
    }
  }
}
