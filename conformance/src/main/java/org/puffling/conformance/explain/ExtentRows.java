package org.puffling.conformance.explain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.puffling.deflate.ExtentFile;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;

/** Explains an extent file. It is text, so its fields are its lines. */
final class ExtentRows {
  private static final int SNIFFED_BYTES = 512;
  private static final Pattern LINE = Pattern.compile("[!-~][^\\r\\n]*");

  private ExtentRows() {}

  static boolean recognizes(ByteSource file) throws IOException {
    return start(file).startsWith("deflate_bit_offset");
  }

  static void explain(ByteSource file, Fields fields) throws IOException {
    Matcher line = LINE.matcher(new String(file.bytes(0, Integer.MAX_VALUE), ISO_8859_1));
    for (int row = 0; line.find(); row++) {
      String name = row == 0 ? "heading" : "extent " + (row - 1);
      fields.add(line.start(), line.end() - line.start(), name, words(line.group()));
    }
    if (start(file).contains("puff_byte_offset")) {
      ExtentFile.read(file);
    } else {
      ExtentFile.readDeflates(file);
    }
  }

  private static String start(ByteSource file) throws IOException {
    return words(new String(file.bytes(0, SNIFFED_BYTES), ISO_8859_1));
  }

  /** A valid file is all ASCII, so this undoes UTF-16 and drops a byte-order mark. */
  private static String words(String bytes) {
    return bytes.replaceAll("[^\\s!-~]", "").strip().replaceAll("\\s+", " ");
  }
}
