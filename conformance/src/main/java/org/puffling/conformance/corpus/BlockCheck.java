package org.puffling.conformance.corpus;

import static org.puffling.conformance.stored.NoRule.NO_RULE;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.zip.DataFormatException;
import org.puffling.deflate.BitExtent;
import org.puffling.deflate.PuffExtent;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;

/**
 * Holds the literals and copies of each puffed block against what the inflater gives. A round trip
 * alone would miss a mistake that puff and huff share, so this reads the puff stream by itself.
 */
final class BlockCheck {
  private static final int LONG_RUN = 0x7F;
  private static final int LONG_COPY = 0xFF;
  private static final int END_MARK_LENGTH = 259;

  private final ByteReader in;
  private final Iterator<PuffExtent> extents;

  /** Each of the extents holds one block. */
  BlockCheck(ByteSource puffed, List<PuffExtent> extents) {
    this.in = new ByteReader(puffed, NO_RULE); // Huffing has shown that it is not cut short.
    this.extents = extents.iterator();
  }

  /** Checks a puffed block, which lies after any that was checked before. */
  void check(BitExtent block, Inflation inflation) throws IOException, DataFormatException {
    PuffExtent extent = extents.next();
    while (!extent.deflate().equals(block)) { // The rest of a stream that the inflater gave up.
      extent = extents.next();
    }
    in.skip(extent.puffByteOffset() - in.position(), "gap");
    in.skip(u16() + 1L, "header");
    while (true) {
      int first = u8();
      if (first <= LONG_RUN) { // PUFF-LITERAL-RUN
        for (int left = first == LONG_RUN ? 128 + u16() : first + 1; left > 0; left--) {
          expect(u8(), inflation);
        }
        continue;
      }
      int length = first == LONG_COPY ? 130 + u8() : 3 + first - 0x80; // PUFF-COPY
      if (length == END_MARK_LENGTH) {
        expect(-1, inflation);
        return;
      }
      int distance = u16() + 1;
      for (int left = length; left > 0; left--) {
        expect(inflation.back(distance), inflation);
      }
    }
  }

  private static void expect(int spelled, Inflation inflation)
      throws IOException, DataFormatException {
    int inflated = inflation.next();
    if (inflated != spelled) {
      throw new Disagreement(
          "after %s bytes the puff spells %s, but the JDK inflates %s"
              .formatted(
                  inflation.size() - (inflated < 0 ? 0 : 1),
                  describe(spelled),
                  describe(inflated)));
    }
  }

  private static String describe(int value) {
    return value < 0 ? "the end of a block" : "0x%02X".formatted(value);
  }

  private int u16() throws IOException {
    return (u8() << 8) | u8();
  }

  private int u8() throws IOException {
    return in.nextByte("literal run, copy or end mark");
  }
}
