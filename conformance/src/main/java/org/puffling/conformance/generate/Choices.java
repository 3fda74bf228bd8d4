package org.puffling.conformance.generate;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;

/**
 * The numbers from which a generator builds an input. Any list of numbers gives a valid input, and
 * fewer or smaller numbers give a simpler one. So shrinking the list shrinks the input, and no
 * generator needs a shrinker of its own.
 */
final class Choices {
  private final IntUnaryOperator source;
  private final List<Integer> made = new ArrayList<>();

  private Choices(IntUnaryOperator source) {
    this.source = source;
  }

  /** {@link Random} is specified, so a seed gives the same choices on every Java. */
  static Choices random(long seed) {
    return new Choices(new Random(seed)::nextInt);
  }

  /** Makes the given choices, and after them the simplest. */
  static Choices replay(List<Integer> choices) {
    Iterator<Integer> next = choices.iterator();
    return new Choices(bound -> next.hasNext() ? Math.min(next.next(), bound - 1) : 0);
  }

  List<Integer> made() {
    return List.copyOf(made);
  }

  int between(int min, int max) {
    int choice = source.applyAsInt(max - min + 1);
    made.add(choice);
    return min + choice;
  }

  /** Like {@link #between}, but small numbers and the largest come up often. */
  int sized(int min, int max) {
    return switch (between(0, 7)) {
      case 0, 1, 2, 3 -> between(min, Math.min(max, min + 7));
      case 4, 5 -> between(min, Math.min(max, min + 300));
      case 6 -> between(min, max);
      default -> max - between(0, Math.min(1, max - min));
    };
  }

  boolean oneIn(int times) {
    return between(1, times) == times;
  }

  <T> T oneOf(List<T> values) {
    return values.get(between(0, values.size() - 1));
  }

  /** Bytes from an alphabet of a few letters or of many. They cost only two choices. */
  byte[] bytes(int count) {
    int letters = sized(1, 256);
    Random random = new Random(between(0, 9999));
    byte[] bytes = new byte[count];
    for (int i = 0; i < count; i++) {
      bytes[i] = (byte) ('a' + random.nextInt(letters));
    }
    return bytes;
  }
}
