package org.puffling.deflate;

import static org.puffling.deflate.DeflateRule.EXTENT_LENGTHS;
import static org.puffling.deflate.DeflateRule.EXTENT_ORDER;
import static org.puffling.deflate.DeflateRule.EXTENT_PUFF_OFFSET;
import static org.puffling.deflate.DeflateRule.EXTENT_RANGE;

import java.util.List;
import org.puffling.io.Internal;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Place;

/** How a file and its puffed form map to each other: a list of extents that has been checked. */
@Internal
public final class Layout {
  /** Keeps every sum of offsets and lengths, in bits too, inside a {@code long}. */
  static final long MAX_NUMBER = (1L << 58) - 1;

  private static final PuffExtent START = new PuffExtent(new BitExtent(0, 0), 0, 0);

  private final List<PuffExtent> extents;
  private final long puffedSize;

  /** Refuses, at {@code place}, extents that cannot be those of a puffed file of that size. */
  public Layout(List<PuffExtent> extents, long puffedSize, Place place)
      throws InvalidInputException {
    this.extents = List.copyOf(extents);
    this.puffedSize = puffedSize;
    for (int index = 0; index < extents.size(); index++) {
      checkNext(before(index), extents.get(index), place.within("extent " + (index + 1)));
    }
    checkNumber(puffedSize, 0, "the puffed size", place);
    PuffExtent last = before(extents.size());
    long neededSize = last.puffByteEnd() + (last.deflate().bitEnd() % 8 == 0 ? 0 : 1);
    if (puffedSize < neededSize) {
      throw place.invalid(
          EXTENT_LENGTHS,
          "the puffed file has %d bytes, and its extents need %d",
          puffedSize,
          neededSize);
    }
  }

  public List<PuffExtent> extents() {
    return extents;
  }

  public long puffedSize() {
    return puffedSize;
  }

  /** The size of the file itself. No list states it, but the last gap's length gives it away. */
  public long fileSize() {
    PuffExtent last = before(extents.size());
    return last.deflate().bitEnd() / 8 + puffedSize - last.puffByteEnd();
  }

  /** The gap before an extent, or with the number of extents as the index, the last gap. */
  Gap gap(int index) {
    long bitEnd =
        index < extents.size() ? extents.get(index).deflate().bitOffset() : 8 * fileSize();
    return new Gap(before(index).deflate().bitEnd(), bitEnd);
  }

  /** Where {@link #gap} begins in the puffed file. */
  long gapPuffByteOffset(int index) {
    return before(index).puffByteEnd();
  }

  private PuffExtent before(int index) {
    return lastOf(extents.subList(0, index));
  }

  /** The last of the extents, or if there is none, an empty one at the start. */
  static PuffExtent lastOf(List<PuffExtent> extents) {
    return extents.isEmpty() ? START : extents.get(extents.size() - 1);
  }

  static void checkNext(PuffExtent previous, PuffExtent next, Place place)
      throws InvalidInputException {
    checkNext(previous.deflate().bitEnd(), next.deflate(), place);
    checkNumber(next.puffByteLength(), 1, "the puff length", place);
    checkNumber(next.puffByteOffset(), 0, "the puff offset", place);
    Gap gap = Gap.between(previous.deflate(), next.deflate());
    long expected = previous.puffByteEnd() + gap.byteLength();
    if (next.puffByteOffset() != expected) {
      throw place.invalid(
          EXTENT_PUFF_OFFSET,
          "the puff offset is %d, but the gap before it ends at %d",
          next.puffByteOffset(),
          expected);
    }
  }

  static void checkNext(long previousBitEnd, BitExtent next, Place place)
      throws InvalidInputException {
    checkNumber(next.bitOffset(), 0, "the deflate offset", place);
    checkNumber(next.bitLength(), 1, "the deflate length", place);
    if (next.bitOffset() < previousBitEnd) {
      throw place.invalid(
          EXTENT_ORDER,
          "the extent begins at bit %d, and the one before it ends at %d",
          next.bitOffset(),
          previousBitEnd);
    }
  }

  private static void checkNumber(long value, long min, String what, Place place)
      throws InvalidInputException {
    if (value < min || value > MAX_NUMBER) {
      throw place.invalid(
          EXTENT_RANGE,
          "%s is %s, not from %d to 2^58 - 1",
          what,
          Long.toUnsignedString(value),
          min);
    }
  }
}
