package org.puffling.conformance.explain;

import java.io.IOException;
import org.puffling.deflate.ExtentFile;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;

/** Explains an extent file. */
final class ExtentRows {
  private ExtentRows() {}

  static boolean recognizes(ByteSource file) throws IOException {
    return TextRows.start(file).startsWith("deflate_bit_offset");
  }

  static void explain(ByteSource file, Fields fields) throws IOException {
    TextRows.explain(file, row -> row == 0 ? "heading" : "extent " + (row - 1), fields);
    if (TextRows.start(file).contains("puff_byte_offset")) {
      ExtentFile.read(file);
    } else {
      ExtentFile.readDeflates(file);
    }
  }
}
