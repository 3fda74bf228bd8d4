package org.puffling.deflate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.puffling.deflate.DeflateRule.EXTENT_FILE;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.puffling.io.ByteSource;
import org.puffling.io.TextFile;
import org.puffling.io.TextTable;
import org.puffling.io.TextTable.Row;

/**
 * Reads and writes lists of extents as the table of EXTENT-FILE.
 *
 * <pre>{@code
 * ExtentFile.write(Puff.puff(file, deflates, puffedOut), extentsOut);
 * Puff.huff(puffed, ExtentFile.read(extents), fileOut);
 * }</pre>
 */
public final class ExtentFile {
  private static final List<String> COLUMNS =
      List.of("deflate_bit_offset", "deflate_bit_length", "puff_byte_offset", "puff_byte_length");

  private ExtentFile() {}

  /** The extents for {@link Puff#huff}. */
  public static List<PuffExtent> read(ByteSource file) throws IOException {
    List<PuffExtent> extents = new ArrayList<>();
    TextTable table = table(file, 4);
    for (Row row = table.nextRow(); row != null; row = table.nextRow()) {
      PuffExtent extent = new PuffExtent(deflate(row), number(row, 2), number(row, 3));
      Layout.checkNext(Layout.lastOf(extents), extent, row.line().place());
      extents.add(extent);
    }
    return extents;
  }

  /** The extents for {@link Puff#puff}. The file needs only the first two columns. */
  public static List<BitExtent> readDeflates(ByteSource file) throws IOException {
    List<BitExtent> deflates = new ArrayList<>();
    long previousBitEnd = 0;
    TextTable table = table(file, 2);
    for (Row row = table.nextRow(); row != null; row = table.nextRow()) {
      BitExtent deflate = deflate(row);
      Layout.checkNext(previousBitEnd, deflate, row.line().place());
      deflates.add(deflate);
      previousBitEnd = deflate.bitEnd();
    }
    return deflates;
  }

  /** Writes the table, and leaves {@code out} open. */
  public static void write(List<PuffExtent> extents, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    text.write(String.join("\t", COLUMNS) + "\n");
    for (PuffExtent extent : extents) {
      text.write(extent.deflate().bitOffset() + "\t" + extent.deflate().bitLength() + "\t");
      text.write(extent.puffByteOffset() + "\t" + extent.puffByteLength() + "\n");
    }
    text.flush();
  }

  private static TextTable table(ByteSource file, int neededColumns) throws IOException {
    TextTable table =
        new TextTable(TextFile.open(file, EXTENT_FILE), EXTENT_FILE, COLUMNS, neededColumns);
    table
        .heading()
        .require(
            table.has(COLUMNS.get(2)) == table.has(COLUMNS.get(3)),
            EXTENT_FILE,
            "the heading has only one of %s",
            COLUMNS.subList(2, 4));
    return table;
  }

  private static BitExtent deflate(Row row) throws IOException {
    return new BitExtent(number(row, 0), number(row, 1));
  }

  private static long number(Row row, int column) throws IOException {
    String name = COLUMNS.get(column);
    return row.line().number(row.cell(name), Long.MAX_VALUE, EXTENT_FILE, name);
  }
}
