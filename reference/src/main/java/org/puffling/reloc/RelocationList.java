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
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Place;
import org.puffling.io.TextFile;
import org.puffling.io.TextLine;
import org.puffling.io.TextTable;
import org.puffling.io.TextTable.Row;

/**
 * Relocations as text, one on each line (RELOC-LIST).
 *
 * <pre>{@code
 * RelocationList.write(StreamFormat.APA1.decode(stream), out);
 * byte[] packed = RelocationList.encode(listFile, StreamFormat.APA1);
 * }</pre>
 */
public final class RelocationList {
  private static final List<String> COLUMNS = List.of("offset", "type", "sym", "addend");
  private static final long MAX_U32 = 0xFFFF_FFFFL;

  private RelocationList() {}

  /** The stream for the list in {@code file}. An entry that does not fit is refused by its line. */
  public static byte[] encode(ByteSource file, StreamFormat format) throws IOException {
    List<Integer> lineNumbers = new ArrayList<>();
    List<Relocation> list = read(file, lineNumbers);
    return format.encode(
        list,
        index ->
            new Place(file.name(), "line " + lineNumbers.get(Math.min(index + 1, list.size()))));
  }

  /** The list in {@code file}. */
  @Internal
  public static List<Relocation> read(ByteSource file) throws IOException {
    return read(file, new ArrayList<>());
  }

  /** Also notes the line of the header, and then that of each row. */
  private static List<Relocation> read(ByteSource file, List<Integer> lineNumbers)
      throws IOException {
    TextTable table =
        new TextTable(TextFile.open(file, RELOC_LIST), RELOC_LIST, COLUMNS, COLUMNS.size());
    lineNumbers.add(table.heading().number());
    List<Relocation> list = new ArrayList<>();
    for (Row row = table.nextRow(); row != null; row = table.nextRow()) {
      TextLine line = row.line();
      lineNumbers.add(line.number());
      list.add(
          new Relocation(
              offset(line, row.cell("offset")),
              (int) line.number(row.cell("type"), MAX_U32, RELOC_LIST, "the type"),
              (int) line.number(row.cell("sym"), MAX_U32, RELOC_LIST, "the symbol"),
              addend(line, row.cell("addend"))));
    }
    return list;
  }

  /** Writes {@code list} to {@code out}, which is left open. */
  public static void write(List<Relocation> list, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, US_ASCII));
    write(list, text);
    text.flush();
  }

  /** The same as text. */
  @Internal
  public static void write(List<Relocation> list, Writer out) throws IOException {
    out.write(String.join("\t", COLUMNS) + "\n");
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
