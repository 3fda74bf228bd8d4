package org.puffling.conformance.generate;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;

/** Lists of relocations, which have to survive each format, and APS2 streams of any grouping. */
final class RelocCases {
  private static final String HEADER = "offset\ttype\tsym\taddend\n";

  private RelocCases() {}

  /** A list in an order that its format keeps. */
  static Draft list(Choices choices) {
    String format =
        choices.oneOf(List.of("apr1", "apa1", "aps2-32", "aps2-64", "relr-32", "relr-64"));
    boolean wide = format.equals("apa1") || format.endsWith("64");
    boolean relr = format.startsWith("relr");
    boolean aps2 = format.startsWith("aps2");
    boolean anyOrder = relr || format.equals("apa1");
    int wordBytes = wide ? 8 : 4;
    // APS2 keeps the order of one long stretch, and of rising offsets that form none.
    boolean stretch = aps2 && choices.oneIn(2);
    StringBuilder rows = new StringBuilder(HEADER);
    long offset = choices.sized(0, 1 << 30) * (wide ? 1L << 32 : 2);
    for (int runs = stretch ? 1 : choices.sized(2, 20); runs > 0; runs--) {
      long step = choices.oneIn(2) ? wordBytes : choices.sized(1, 5000) * (relr ? 2L : 1L);
      if (aps2) {
        step = stretch ? wordBytes : step + wordBytes;
      } else if (anyOrder && choices.oneIn(5)) {
        offset = 2L * choices.sized(0, 1 << 20);
      }
      for (int count = choices.sized(1, 70); count > 0; count--) {
        offset += step;
        rows.append(
            row(offset, wide ? 1027 : 23, 0, wide && !relr ? Long.toString(number(choices)) : "-"));
      }
    }
    byte[] text = Bytes.ascii(rows.toString());
    return Draft.holds(
        "RELOC-FIT",
        "relocs encode @list.tsv @stream --format " + format,
        Map.of("list.tsv", text),
        Draft.then("relocs decode @stream @again.tsv --format " + format, "again.tsv", text));
  }

  /** Groups with any flags, which no usual encoder writes. */
  static Draft groups(Choices choices) {
    StringBuilder rows = new StringBuilder(HEADER);
    ByteArrayOutputStream groups = new ByteArrayOutputStream();
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    long start = number(choices);
    long offset = start;
    long addend = 0;
    int total = 0;
    for (int left = choices.sized(0, 12); left > 0; left--) {
      int size = (int) signed(groups, choices.sized(0, 20));
      long flags = signed(groups, choices.between(0, 15));
      long step = (flags & 2) != 0 ? signed(groups, number(choices)) : 0;
      long info = (flags & 1) != 0 ? signed(groups, number(choices)) : 0;
      addend += (flags & 12) == 12 ? signed(groups, number(choices)) : 0;
      addend = (flags & 8) == 0 ? 0 : addend;
      for (int i = 0; i < size; i++) {
        offset += (flags & 2) != 0 ? step : signed(groups, number(choices));
        info = (flags & 1) != 0 ? info : signed(groups, number(choices));
        addend += (flags & 12) == 8 ? signed(groups, number(choices)) : 0;
        rows.append(row(offset, info & 0xFFFF_FFFFL, info >>> 32, Long.toString(addend)));
      }
      total += size;
    }
    signed(stream, total);
    signed(stream, start);
    return Draft.gives(
        "APS2-GROUPS",
        "relocs decode @stream @list.tsv --format aps2-64",
        Map.of(
            "stream", Bytes.join(Bytes.ascii("APS2"), stream.toByteArray(), groups.toByteArray())),
        Map.of("list.tsv", Bytes.ascii(rows.toString())));
  }

  /** A number near a power of two, of either sign. */
  private static long number(Choices choices) {
    long near = (1L << choices.sized(0, 63)) + choices.between(-1, 1);
    return choices.oneIn(2) ? -near : near;
  }

  /** Spells {@code value} as signed LEB128, and returns it. */
  private static long signed(ByteArrayOutputStream out, long value) {
    int last = BigInteger.valueOf(value).bitLength() / 7;
    for (int group = 0; group <= last; group++) {
      out.write((int) ((value >> (7 * group)) & 0x7F) | (group < last ? 0x80 : 0));
    }
    return value;
  }

  private static String row(long offset, long type, long symbol, String addend) {
    return "0x" + Long.toHexString(offset) + "\t" + type + "\t" + symbol + "\t" + addend + "\n";
  }
}
