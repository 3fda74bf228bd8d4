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
import org.puffling.io.TextLine;

/** Reads and writes lists of extents as the table of EXTENT-FILE. */
public final class ExtentFile {
  private static final List<String> COLUMNS =
      List.of("deflate_bit_offset", "deflate_bit_length", "puff_byte_offset", "puff_byte_length");

  private ExtentFile() {}

  /** The extents for {@link Puff#huff}. */
  public static List<PuffExtent> read(ByteSource file) throws IOException {
    List<PuffExtent> extents = new ArrayList<>();
    for (TextLine row : rows(file, 4)) {
      PuffExtent extent = new PuffExtent(deflate(row), number(row, 2), number(row, 3));
      Layout.checkNext(Layout.lastOf(extents), extent, row.place());
      extents.add(extent);
    }
    return extents;
  }

  /** The extents for {@link Puff#puff}. The file needs only the first two columns. */
  public static List<BitExtent> readDeflates(ByteSource file) throws IOException {
    List<BitExtent> deflates = new ArrayList<>();
    long previousBitEnd = 0;
    for (TextLine row : rows(file, 2)) {
      BitExtent deflate = deflate(row);
      Layout.checkNext(previousBitEnd, deflate, row.place());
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

  private static List<TextLine> rows(ByteSource file, int neededColumns) throws IOException {
    List<TextLine> lines = TextFile.lines(file, EXTENT_FILE);
    if (lines.isEmpty()) {
      throw file.at(0).invalid(EXTENT_FILE, "the file is empty; it needs at least its heading");
    }
    TextLine heading = lines.get(0);
    List<String> columns = heading.words();
    heading.require(
        columns.equals(COLUMNS) || columns.equals(COLUMNS.subList(0, neededColumns)),
        EXTENT_FILE,
        "the heading is %s, not %s with tabs between them",
        TextLine.quote(heading.text()),
        String.join(", ", COLUMNS.subList(0, neededColumns)));
    List<TextLine> rows = lines.subList(1, lines.size());
    for (TextLine row : rows) {
      int count = row.words().size();
      row.require(
          count == columns.size(),
          EXTENT_FILE,
          "the row has %d of %d cells",
          count,
          columns.size());
    }
    return rows;
  }

  private static BitExtent deflate(TextLine row) throws IOException {
    return new BitExtent(number(row, 0), number(row, 1));
  }

  private static long number(TextLine row, int column) throws IOException {
    return row.number(row.words().get(column), Long.MAX_VALUE, EXTENT_FILE, COLUMNS.get(column));
  }
}
