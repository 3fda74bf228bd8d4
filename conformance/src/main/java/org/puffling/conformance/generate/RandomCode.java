package org.puffling.conformance.generate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/** A Huffman code that owes nothing to how often its symbols occur. */
final class RandomCode {
  private final int[] lengths;
  private final int[] codes;

  /** DEFLATE-CODE. */
  RandomCode(int[] lengths) {
    this.lengths = lengths;
    codes = new int[lengths.length];
    int next = 0;
    for (int length = 1; length <= 15; length++, next *= 2) {
      for (int symbol = 0; symbol < lengths.length; symbol++) {
        if (lengths[symbol] == length) {
          codes[symbol] = next++;
        }
      }
    }
  }

  /**
   * A code for the symbols used and some others. It is complete unless it has fewer than two
   * symbols, since zlib takes no other.
   */
  static RandomCode over(
      Set<Integer> used, int alphabetSize, int minSymbols, int maxLengthBits, Choices choices) {
    Set<Integer> symbols = new TreeSet<>(used);
    for (int stretches = choices.between(0, 3); stretches > 0; stretches--) {
      int first = choices.sized(0, alphabetSize - 1);
      for (int symbol = choices.sized(first, alphabetSize - 1); symbol >= first; symbol--) {
        symbols.add(symbol);
      }
    }
    for (int symbol = 0; symbols.size() < minSymbols; symbol++) {
      symbols.add(symbol);
    }
    List<Integer> depths = leafDepths(symbols.size(), maxLengthBits, choices);
    int[] lengths = new int[alphabetSize];
    int index = 0;
    for (int symbol : symbols) {
      lengths[symbol] = depths.get(index++);
    }
    return new RandomCode(lengths);
  }

  /** Grows a tree by splitting leaves: evenly, at random, or always the deepest. */
  private static List<Integer> leafDepths(int leaves, int maxDepth, Choices choices) {
    int shape = choices.between(0, 2);
    Random random = new Random(choices.between(0, 9999));
    List<Integer> depths = new ArrayList<>(List.of(1, 1));
    while (depths.size() < leaves) {
      List<Integer> open = depths.stream().filter(depth -> depth < maxDepth).toList();
      Integer split =
          switch (shape) {
            case 0 -> Collections.min(open);
            case 1 -> open.get(random.nextInt(open.size()));
            default -> Collections.max(open);
          };
      depths.remove(split);
      depths.addAll(List.of(split + 1, split + 1));
    }
    if (choices.oneIn(2)) { // Otherwise equal lengths stay together, and make repeats.
      Collections.shuffle(depths, random);
    }
    return depths;
  }

  int length(int symbol) {
    return lengths[symbol];
  }

  /** How many lengths have to be sent to include the last code. */
  int neededCount() {
    int count = lengths.length;
    while (count > 0 && lengths[count - 1] == 0) {
      count--;
    }
    return count;
  }

  void write(int symbol, Bits out) {
    out.code(codes[symbol], lengths[symbol]);
  }
}
