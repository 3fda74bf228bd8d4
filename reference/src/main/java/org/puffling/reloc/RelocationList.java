package org.puffling.reloc;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.puffling.reloc.StreamRule.RELOC_LIST;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.StringTokenizer;
import org.puffling.io.ByteSource;
import org.puffling.io.InvalidInputException;
import org.puffling.io.TextFile;
import org.puffling.io.TextLine;

/**
 * Relocations as text, one on each line (RELOC-LIST).
 *
 * <pre>{@code
 * RelocationList.write(StreamFormat.APA1.decode(stream), out);
 * byte[] packed = RelocationList.encode(listFile, StreamFormat.APA1);
 * }</pre>
 */
public final class RelocationList {
  private static final String HEADER = "offset\ttype\tsym\taddend";
  private static final int COLUMNS = 4;
  private static final long MAX_U32 = 0xFFFF_FFFFL;

  private RelocationList() {}

  /** The stream for the list in {@code file}. An entry that does not fit is refused by its line. */
  public static byte[] encode(ByteSource file, StreamFormat format) throws IOException {
    List<TextLine> lines = lines(file);
    return format.encode(
        parse(lines), index -> lines.get(Math.min(index + 1, lines.size() - 1)).place());
  }

  /** Writes {@code list} to {@code out}, which is left open. */
  public static void write(List<Relocation> list, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, US_ASCII));
    write(list, text);
    text.flush();
  }

  /** Writes {@code list} to {@code out}, which is left open. */
  public static void write(List<Relocation> list, Writer out) throws IOException {
    out.write(HEADER + "\n");
    StringBuilder row = new StringBuilder();
    for (Relocation entry : list) {
      row.setLength(0);
      row.append("0x").append(Long.toHexString(entry.offset())).append('\t');
      row.append(Integer.toUnsignedLong(entry.type())).append('\t');
      row.append(Integer.toUnsignedLong(entry.symbol())).append('\t');
      row.append(entry.addend().isPresent() ? Long.toString(entry.addend().getAsLong()) : "-");
      out.append(row.append('\n'));
    }
  }

  /** The header, once checked, and the rows. */
  private static List<TextLine> lines(ByteSource file) throws IOException {
    List<TextLine> lines = TextFile.lines(file, RELOC_LIST);
    TextLine first = lines.isEmpty() ? new TextLine(file.name(), 1, "") : lines.get(0);
    first.require(
        String.join("\t", cells(first)).equalsIgnoreCase(HEADER),
        RELOC_LIST,
        "the header is %s, not %s",
        TextLine.quote(first.text()),
        TextLine.quote(HEADER));
    return lines;
  }

  private static List<Relocation> parse(List<TextLine> lines) throws InvalidInputException {
    List<Relocation> list = new ArrayList<>();
    for (TextLine line : lines.subList(1, lines.size())) {
      List<String> cells = cells(line);
      line.require(
          cells.size() == COLUMNS,
          RELOC_LIST,
          "the row has %d fields, not %d",
          cells.size(),
          COLUMNS);
      list.add(
          new Relocation(
              offset(line, cells.get(0)),
              (int) line.number(cells.get(1), MAX_U32, RELOC_LIST, "the type"),
              (int) line.number(cells.get(2), MAX_U32, RELOC_LIST, "the symbol"),
              addend(line, cells.get(3))));
    }
    return list;
  }

  /** Spreadsheets may put quotes around a field. */
  private static List<String> cells(TextLine line) {
    List<String> cells = new ArrayList<>(COLUMNS);
    for (StringTokenizer words = new StringTokenizer(line.text(), "\t \u00A0");
        words.hasMoreTokens(); ) {
      String word = words.nextToken();
      boolean quoted = word.length() > 2 && word.startsWith("\"") && word.endsWith("\"");
      cells.add(quoted ? word.substring(1, word.length() - 1) : word);
    }
    return cells;
  }

  private static long offset(TextLine line, String cell) throws InvalidInputException {
    try {
      if (cell.regionMatches(true, 0, "0x", 0, 2) && isPlain(cell)) {
        return Long.parseUnsignedLong(cell.substring(2), 16);
      }
    } catch (NumberFormatException e) {
      // Refused below, like a number without its prefix.
    }
    throw line.place()
        .invalid(
            RELOC_LIST,
            "the offset is %s, not 0x and a hex number of 64 bits",
            TextLine.quote(cell));
  }

  private static OptionalLong addend(TextLine line, String cell) throws InvalidInputException {
    try {
      if (isPlain(cell)) {
        return cell.equals("-") ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(cell));
      }
    } catch (NumberFormatException e) {
      // Refused below, like a number with a plus sign.
    }
    throw line.place()
        .invalid(
            RELOC_LIST,
            "the addend is %s, not '-' or a signed decimal number of 64 bits",
            TextLine.quote(cell));
  }

  /** Java's parsers also take a plus sign, and the digits of other scripts. */
  private static boolean isPlain(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) == '+' || cell.charAt(i) > 'z') {
        return false;
      }
    }
    return true;
  }
}
