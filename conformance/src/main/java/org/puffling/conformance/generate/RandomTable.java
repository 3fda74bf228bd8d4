package org.puffling.conformance.generate;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Spells the table of a dynamic block in one of its many ways (DEFLATE-TABLE, PUFF-TABLE). */
final class RandomTable {
  private static final int[] SENT_ORDER = {
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15
  };

  private record Item(int symbol, int extra, int extraBits, int puffed, int times) {}

  private RandomTable() {}

  /** Appends the table's bits to {@code out}, and returns it puffed. */
  static byte[] spell(RandomCode literalLength, RandomCode distance, Choices choices, Bits out) {
    int literalLengthCount = choices.sized(literalLength.neededCount(), 286);
    int distanceCount = choices.sized(Math.max(1, distance.neededCount()), 30);
    int[] lengths =
        IntStream.concat(
                IntStream.range(0, literalLengthCount).map(literalLength::length),
                IntStream.range(0, distanceCount).map(distance::length))
            .toArray();
    List<Item> items = new ArrayList<>();
    for (int done = 0; done < lengths.length; done += items.get(items.size() - 1).times()) {
      items.add(nextItem(lengths, done, choices));
    }
    RandomCode code =
        RandomCode.over(
            items.stream().map(Item::symbol).collect(Collectors.toSet()), 19, 2, 7, choices);
    int neededCount = SENT_ORDER.length;
    while (neededCount > 4 && code.length(SENT_ORDER[neededCount - 1]) == 0) {
      neededCount--;
    }
    int sentCount = choices.between(neededCount, SENT_ORDER.length);

    ByteArrayOutputStream puffed = new ByteArrayOutputStream();
    out.number(literalLengthCount - 257, 5);
    out.number(distanceCount - 1, 5);
    out.number(sentCount - 4, 4);
    puffed.write(literalLengthCount - 257);
    puffed.write(distanceCount - 1);
    puffed.write(sentCount - 4);
    byte[] halves = new byte[(sentCount + 1) / 2];
    for (int index = 0; index < sentCount; index++) {
      int length = code.length(SENT_ORDER[index]);
      out.number(length, 3);
      halves[index / 2] |= (byte) (index % 2 == 0 ? length << 4 : length);
    }
    puffed.writeBytes(halves);
    for (Item item : items) {
      code.write(item.symbol(), out);
      out.number(item.extra(), item.extraBits());
      puffed.write(item.puffed());
    }
    return puffed.toByteArray();
  }

  /** Any item that gives the next lengths. It pays no heed to where the distance lengths begin. */
  private static Item nextItem(int[] lengths, int done, Choices choices) {
    int length = lengths[done];
    int equal = 1;
    while (done + equal < lengths.length && lengths[done + equal] == length) {
      equal++;
    }
    List<Item> options = new ArrayList<>();
    int wanted = equal > 3 && choices.oneIn(4) ? choices.between(3, equal) : equal;
    if (length == 0 && wanted >= 11) {
      options.add(repeat(18, 7, 28, 11, wanted));
    }
    if (length == 0 && wanted >= 3) {
      options.add(repeat(17, 3, 20, 3, wanted));
    }
    if (done > 0 && lengths[done - 1] == length && wanted >= 3) {
      options.add(repeat(16, 2, 16, 3, wanted));
    }
    options.add(new Item(length, 0, 0, length, 1));
    return options.size() == 1 ? options.get(0) : choices.oneOf(options);
  }

  private static Item repeat(int symbol, int extraBits, int puffedBase, int minTimes, int wanted) {
    int extra = Math.min(wanted - minTimes, (1 << extraBits) - 1);
    return new Item(symbol, extra, extraBits, puffedBase + extra, minTimes + extra);
  }
}
