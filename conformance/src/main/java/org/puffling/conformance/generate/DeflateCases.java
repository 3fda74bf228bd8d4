package org.puffling.conformance.generate;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.puffling.deflate.BitExtent;
import org.puffling.deflate.PuffExtent;

/** Random cases for {@code puff --use} and {@code huff}. */
final class DeflateCases {
  private static final String PUFF = "puff @file @puff @extents --use @given";
  private static final String HUFF = "huff @puff @extents @file";
  private static final String DEFLATE_COLUMNS = "deflate_bit_offset\tdeflate_bit_length";

  private DeflateCases() {}

  static Draft puff(Choices choices) {
    RandomDeflate deflate = withAnExtent(choices);
    return Draft.gives(
        "EXTENT-BLOCKS",
        PUFF,
        Map.of("file", deflate.stream(), "given", given(deflate)),
        Map.of("puff", deflate.puffed(), "extents", extentFile(deflate.extents())));
  }

  static Draft huff(Choices choices) {
    RandomDeflate deflate = withAnExtent(choices);
    return Draft.gives(
        "HUFF-CODE",
        HUFF,
        Map.of("puff", deflate.puffed(), "extents", extentFile(deflate.extents())),
        Map.of("file", deflate.stream()));
  }

  static Draft fault(Choices choices) {
    int fault = choices.between(0, 2);
    RandomDeflate deflate = withAnExtent(choices);
    List<PuffExtent> extents = new ArrayList<>(deflate.extents());
    PuffExtent last = extents.get(extents.size() - 1);
    if (fault == 0) {
      byte[] cut = cut(deflate.stream(), (last.deflate().bitEnd() + 7) / 8, choices);
      return Draft.refused("EXTENT-RANGE", PUFF, Map.of("file", cut, "given", given(deflate)));
    } else if (fault == 1) {
      byte[] cut = cut(deflate.puffed(), last.puffByteOffset() + last.puffByteLength(), choices);
      return Draft.refused(
          "EXTENT-LENGTHS", HUFF, Map.of("puff", cut, "extents", extentFile(extents)));
    }
    // The puff moves along with its offset, so that only the gap before it is too long.
    int offset = (int) last.puffByteOffset();
    byte[] extra = new byte[choices.sized(1, 300)];
    byte[] puffed = deflate.puffed();
    byte[] moved =
        Bytes.join(
            Arrays.copyOf(puffed, offset),
            extra,
            Arrays.copyOfRange(puffed, offset, puffed.length));
    extents.set(
        extents.size() - 1,
        new PuffExtent(last.deflate(), offset + extra.length, last.puffByteLength()));
    return Draft.refused(
        "EXTENT-PUFF-OFFSET", HUFF, Map.of("puff", moved, "extents", extentFile(extents)));
  }

  /** EXTENT-FILE, with two columns. */
  static byte[] deflateFile(List<BitExtent> extents) {
    return Bytes.ascii(
        DEFLATE_COLUMNS
            + "\n"
            + extents.stream().map(each -> cells(each) + "\n").collect(joining()));
  }

  private static byte[] extentFile(List<PuffExtent> extents) {
    StringBuilder table =
        new StringBuilder(DEFLATE_COLUMNS + "\tpuff_byte_offset\tpuff_byte_length\n");
    for (PuffExtent each : extents) {
      table.append(
          cells(each.deflate())
              + "\t"
              + each.puffByteOffset()
              + "\t"
              + each.puffByteLength()
              + "\n");
    }
    return Bytes.ascii(table.toString());
  }

  private static String cells(BitExtent extent) {
    return extent.bitOffset() + "\t" + extent.bitLength();
  }

  private static byte[] given(RandomDeflate deflate) {
    return deflateFile(deflate.extents().stream().map(PuffExtent::deflate).toList());
  }

  private static byte[] cut(byte[] bytes, long neededBytes, Choices choices) {
    return Arrays.copyOf(bytes, (int) neededBytes - choices.sized(1, (int) neededBytes));
  }

  /** This ends on any choices, since the simplest stream has an extent. */
  private static RandomDeflate withAnExtent(Choices choices) {
    RandomDeflate deflate = new RandomDeflate(choices);
    return deflate.extents().isEmpty() ? withAnExtent(choices) : deflate;
  }
}
