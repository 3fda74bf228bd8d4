package org.puffling.conformance.generate;

import static org.puffling.conformance.generate.Bytes.join;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.puffling.deflate.PuffExtent;

/** Random cases for {@code patch} and {@code diff} in PUF1. Field numbers are of puffin.proto. */
final class PuffinCases {
  private static final int BYTES_BEFORE_HEADER = 8;

  private PuffinCases() {}

  static Draft patch(Choices choices) {
    RandomDeflate source = new RandomDeflate(choices);
    RandomDeflate target = new RandomDeflate(choices);
    byte[] patch = patch(header(source, target), source.puffed(), target.puffed(), choices);
    return Draft.gives(
        "PUF1-BODY",
        BsdiffCases.PATCH,
        Map.of("old", source.stream(), "patch", patch),
        Map.of("new", target.stream()));
  }

  static Draft fault(Choices choices) {
    String rule =
        choices.oneOf(List.of("PUF1-TYPE", "PUF1-SOURCE-SIZE", "PUF1-BODY", "PUF1-LAYOUT"));
    RandomDeflate source = new RandomDeflate(choices);
    RandomDeflate target = new RandomDeflate(choices);
    byte[] old = source.stream();
    byte[] header = header(source, target);
    byte[] made = target.puffed();
    switch (rule) {
      case "PUF1-TYPE" -> header = join(header, number(4, choices.sized(2, 1000)));
      case "PUF1-SOURCE-SIZE" -> old = oneByteOff(old, choices);
      case "PUF1-BODY" -> made = oneByteOff(made, choices);
      default -> {}
    }
    byte[] patch = patch(header, source.puffed(), made, choices);
    if (rule.equals("PUF1-LAYOUT")) {
      patch = Arrays.copyOf(patch, choices.sized(4, BYTES_BEFORE_HEADER + header.length - 1));
    }
    return Draft.refused(rule, BsdiffCases.PATCH, Map.of("old", old, "patch", patch));
  }

  /** An edit damages the container, which a differ has to take as well. */
  static Draft diff(Choices choices) {
    byte[] source = new RandomContainer(choices).file();
    byte[] target =
        choices.oneIn(3)
            ? BsdiffCases.edited(source, choices)
            : new RandomContainer(choices).file();
    return BsdiffCases.diff("PUF1-DIFF", "", "PUF1", source, target);
  }

  private static byte[] oneByteOff(byte[] bytes, Choices choices) {
    return Arrays.copyOf(bytes, bytes.length + choices.oneOf(List.of(1, -1)));
  }

  private static byte[] patch(byte[] header, byte[] from, byte[] to, Choices choices) {
    byte[] body = RandomBsdiff.bsdf2(RandomBsdiff.triples(from, to, choices), to.length, choices);
    return join(Bytes.ascii("PUF1"), Bytes.bigEndian(header.length, 4), header, body);
  }

  private static byte[] header(RandomDeflate source, RandomDeflate target) {
    return join(number(1, 1), message(2, streamInfo(source)), message(3, streamInfo(target)));
  }

  /** The two lists take turns, since fields may come in any order (PUF1-HEADER). */
  private static byte[] streamInfo(RandomDeflate deflate) {
    byte[] info = {};
    for (PuffExtent each : deflate.extents()) {
      info =
          join(
              info,
              message(1, bitExtent(each.deflate().bitOffset(), each.deflate().bitLength())),
              message(2, bitExtent(8 * each.puffByteOffset(), 8 * each.puffByteLength())));
    }
    return join(info, number(3, deflate.puffed().length));
  }

  private static byte[] bitExtent(long offset, long length) {
    return join(number(1, offset), number(2, length));
  }

  private static byte[] number(int field, long value) {
    return join(varint(8L * field), varint(value));
  }

  private static byte[] message(int field, byte[] fields) {
    return join(varint(8L * field + 2), varint(fields.length), fields);
  }

  private static byte[] varint(long value) {
    return value < 0x80
        ? new byte[] {(byte) value}
        : join(new byte[] {(byte) (value | 0x80)}, varint(value >> 7));
  }
}
