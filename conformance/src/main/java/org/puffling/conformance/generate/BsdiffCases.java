package org.puffling.conformance.generate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.puffling.conformance.generate.RandomBsdiff.Triple;
import org.puffling.conformance.suite.Check;

/** Random cases for {@code patch} and {@code diff} in the bsdiff formats. */
final class BsdiffCases {
  static final String PATCH = "patch @old @patch @new";

  private static final int MAX_FILE_BYTES = 100_000;

  private BsdiffCases() {}

  static Draft patch(Choices choices) {
    byte[] source = file(0, choices);
    byte[] target = file(0, choices);
    byte[] patch =
        RandomBsdiff.patch(RandomBsdiff.triples(source, target, choices), target.length, choices);
    return Draft.gives(
        "BSDIFF-TRIPLE", PATCH, Map.of("old", source, "patch", patch), Map.of("new", target));
  }

  static Draft fault(Choices choices) {
    String rule =
        choices.oneOf(
            List.of(
                "BSDIFF-LENGTHS",
                "BSDIFF-SHORT-STREAM",
                "BSDIFF-TARGET-SIZE",
                "BSDIFF-CODEC",
                "BSDIFF-COMPRESSION"));
    byte[] source = file(0, choices);
    byte[] target = file(1, choices);
    List<Triple> triples = RandomBsdiff.triples(source, target, choices);
    int size = target.length;
    byte[] patch =
        switch (rule) {
          case "BSDIFF-LENGTHS" ->
              RandomBsdiff.patch(withWrongLength(triples, size, choices), size, choices);
          case "BSDIFF-SHORT-STREAM" ->
              RandomBsdiff.patch(triples, size + choices.sized(1, 1000), choices);
          case "BSDIFF-TARGET-SIZE" -> RandomBsdiff.patch(triples, -size, choices);
          case "BSDIFF-CODEC" ->
              withWrongCodec(RandomBsdiff.bsdf2(triples, size, choices), choices);
          default -> Bytes.withoutLast(RandomBsdiff.bsdf2(triples, size, choices));
        };
    return Draft.refused(rule, PATCH, Map.of("old", source, "patch", patch));
  }

  static Draft diff(Choices choices) {
    String format = choices.oneOf(List.of("BSDIFF40", "BSDF2", "BSDIFF43"));
    byte[] source = file(0, choices);
    return diff(
        "BSDIFF-DIFF",
        " --format " + format.toLowerCase(Locale.ROOT),
        format.equals("BSDIFF43") ? "ENDSLEY/BSDIFF43" : format,
        source,
        edited(source, choices));
  }

  /** The patch has to begin with {@code magic}, and to make the target. */
  static Draft diff(String rule, String options, String magic, byte[] source, byte[] target) {
    return Draft.holds(
        rule,
        "diff @old @new @patch" + options,
        Map.of("old", source, "new", target),
        new Check.StartsWith("patch", Draft.content(Bytes.ascii(magic))),
        Draft.then("patch @old @patch @back", "back", target));
  }

  /** With some parts cut out, repeated or replaced. */
  static byte[] edited(byte[] file, Choices choices) {
    byte[] edited = file;
    while (choices.between(0, 3) > 0) {
      byte[] before = Arrays.copyOf(edited, choices.between(0, edited.length));
      int resume = choices.oneIn(4) ? choices.between(0, edited.length) : before.length;
      byte[] after = Arrays.copyOfRange(edited, resume, edited.length);
      edited = Bytes.join(before, choices.bytes(choices.sized(0, 300)), after);
    }
    return edited;
  }

  private static byte[] file(int minBytes, Choices choices) {
    return choices.bytes(choices.sized(minBytes, choices.oneIn(10) ? MAX_FILE_BYTES : 2000));
  }

  private static List<Triple> withWrongLength(
      List<Triple> triples, int targetSize, Choices choices) {
    int index = choices.between(0, triples.size() - 1);
    long wrong = choices.oneOf(List.of(-1L, targetSize + 1L, 1L << 32, Long.MAX_VALUE));
    Triple right = triples.get(index);
    boolean inDiff = choices.oneIn(2);
    triples.set(
        index,
        new Triple(
            inDiff ? wrong : right.diffLength(),
            inDiff ? right.extraLength() : wrong,
            right.seek(),
            right.diff(),
            right.extra()));
    return triples;
  }

  /** Codec 256 becomes 0. */
  private static byte[] withWrongCodec(byte[] bsdf2, Choices choices) {
    bsdf2[choices.between(5, 7)] = (byte) choices.sized(3, 256);
    return bsdf2;
  }
}
