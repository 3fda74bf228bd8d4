package org.puffling.deflate;

import static org.puffling.deflate.DeflateRule.DEFLATE_BLOCK_TYPE;

import java.util.Locale;
import java.util.function.Supplier;
import org.puffling.io.Internal;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Place;

/** The three kinds of deflate block (DEFLATE-BLOCK-TYPE). */
@Internal
public enum BlockType {
  STORED(0),
  FIXED(1),
  DYNAMIC(2);

  final int number;

  BlockType(int number) {
    this.number = number;
  }

  static BlockType of(int number, Supplier<Place> place) throws InvalidInputException {
    return switch (number) {
      case 0 -> STORED;
      case 1 -> FIXED;
      case 2 -> DYNAMIC;
      default -> throw place.get().invalid(DEFLATE_BLOCK_TYPE, "the block type is %d", number);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
