package org.puffling.conformance.generate;

import static org.puffling.conformance.generate.Bytes.join;
import static org.puffling.conformance.generate.Bytes.littleEndian;

import java.util.Arrays;
import java.util.Map;

/**
 * Random cases for {@code patch} and {@code diff} in IMGDIFF2. The patches have no deflate chunk,
 * since the expected bytes would depend on the zlib at hand.
 */
final class ImgdiffCases {
  private static final String MAGIC = "IMGDIFF2";

  private ImgdiffCases() {}

  /** Normal and raw chunks take turns. */
  static Draft patch(Choices choices) {
    byte[] source = choices.bytes(choices.sized(0, 2000));
    int rounds = choices.between(1, 4);
    byte[] raw = choices.bytes(choices.sized(0, 300));
    int patchesStart = 12 + rounds * (28 + 8 + raw.length);
    byte[] records = join(Bytes.ascii(MAGIC), littleEndian(2L * rounds, 4));
    byte[] patches = {};
    byte[] target = {};
    for (int i = 0; i < rounds; i++) {
      int start = choices.between(0, source.length);
      byte[] slice = Arrays.copyOfRange(source, start, choices.between(start, source.length));
      byte[] made = BsdiffCases.edited(slice, choices);
      int offset = patchesStart + patches.length;
      byte[] normal =
          join(
              littleEndian(0, 4),
              littleEndian(start, 8),
              littleEndian(slice.length, 8),
              littleEndian(offset, 8));
      records = join(records, normal, littleEndian(3, 4), littleEndian(raw.length, 4), raw);
      patches =
          join(
              patches,
              RandomBsdiff.bsdf2(RandomBsdiff.triples(slice, made, choices), made.length, choices));
      target = join(target, made, raw);
    }
    return Draft.gives(
        "IMGDIFF-EMBEDDED",
        BsdiffCases.PATCH,
        Map.of("old", source, "patch", join(records, patches)),
        Map.of("new", target));
  }

  static Draft diff(Choices choices) {
    byte[] source = new RandomContainer(choices).file();
    byte[] target = join(BsdiffCases.edited(source, choices), new RandomContainer(choices).file());
    return BsdiffCases.diff("IMGDIFF-DIFF", " --format imgdiff", MAGIC, source, target);
  }
}
