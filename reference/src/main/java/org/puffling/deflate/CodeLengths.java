package org.puffling.deflate;

import static org.puffling.deflate.BlockCodes.END_OF_BLOCK;
import static org.puffling.deflate.DeflateRule.DEFLATE_END_CODE;
import static org.puffling.deflate.DeflateRule.DEFLATE_TABLE_COUNTS;
import static org.puffling.deflate.DeflateRule.DEFLATE_TABLE_REPEAT;

import java.util.Arrays;
import java.util.function.Supplier;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Place;

/**
 * Collects the code lengths of a dynamic block as its table spells them out. The literal/length and
 * distance lengths form one sequence, so a repeat may run from the first on into the second.
 */
final class CodeLengths {
  static final int REPEAT_PREVIOUS = 16;
  static final int REPEAT_FEW_ZEROS = 17;
  static final int REPEAT_MANY_ZEROS = 18;

  private static final int MAX_COUNT_FIELD = 29;

  private final Supplier<Place> place;
  private final int literalLengthCount;
  private final byte[] lengths;
  private int count;

  /** {@code place} tells how far the table has been read, for a refusal. */
  CodeLengths(int hlit, int hdist, Supplier<Place> place) throws InvalidInputException {
    if (hlit > MAX_COUNT_FIELD || hdist > MAX_COUNT_FIELD) {
      throw place
          .get()
          .invalid(
              DEFLATE_TABLE_COUNTS, "HLIT is %d and HDIST is %d; neither may pass 29", hlit, hdist);
    }
    this.place = place;
    literalLengthCount = 257 + hlit;
    lengths = new byte[literalLengthCount + 1 + hdist];
  }

  /** How many extra bits follow a code-length symbol. */
  static int extraBits(int symbol) {
    return switch (symbol) {
      case REPEAT_PREVIOUS -> 2;
      case REPEAT_FEW_ZEROS -> 3;
      case REPEAT_MANY_ZEROS -> 7;
      default -> 0;
    };
  }

  boolean isComplete() {
    return count == lengths.length;
  }

  void add(int symbol, int extra) throws InvalidInputException {
    switch (symbol) {
      case REPEAT_PREVIOUS -> {
        if (count == 0) {
          throw place.get().invalid(DEFLATE_TABLE_REPEAT, "symbol 16 has no length to repeat");
        }
        repeat(lengths[count - 1], 3 + extra);
      }
      case REPEAT_FEW_ZEROS -> repeat((byte) 0, 3 + extra);
      case REPEAT_MANY_ZEROS -> repeat((byte) 0, 11 + extra);
      default -> lengths[count++] = (byte) symbol;
    }
  }

  BlockCodes codes() throws InvalidInputException {
    if (lengths[END_OF_BLOCK] == 0) {
      throw place.get().invalid(DEFLATE_END_CODE, "the code length of symbol 256 is 0");
    }
    byte[] literalLength = Arrays.copyOfRange(lengths, 0, literalLengthCount);
    byte[] distance = Arrays.copyOfRange(lengths, literalLengthCount, lengths.length);
    return new BlockCodes(
        new HuffmanCode("literal/length", literalLength, place),
        new HuffmanCode("distance", distance, place));
  }

  private void repeat(byte length, int times) throws InvalidInputException {
    int left = lengths.length - count;
    if (times > left) {
      throw place
          .get()
          .invalid(DEFLATE_TABLE_REPEAT, "a repeat of %d code lengths, with %d left", times, left);
    }
    Arrays.fill(lengths, count, count + times, length);
    count += times;
  }
}
