package org.puffling.conformance.explain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;

/** For the formats that are text, whose fields are their lines. */
final class TextRows {
  private static final int SNIFFED_BYTES = 512;
  private static final int MAX_LISTED_BYTES = 256 << 20;
  private static final Pattern LINE = Pattern.compile("[!-~][^\\r\\n]*");
  private static final Pattern CONTROL = Pattern.compile("[\\x01-\\x08\\x0E-\\x1F]|\\x00{3}");

  private TextRows() {}

  /** The first words of the file with one space between them, or nothing if it is not text. */
  static String start(ByteSource file) throws IOException {
    String bytes = new String(file.bytes(0, SNIFFED_BYTES), ISO_8859_1);
    return CONTROL.matcher(bytes).find() ? "" : words(ascii(bytes));
  }

  /** Reports each line that is not blank, under the name that its index has. */
  static void explain(ByteSource file, IntFunction<String> names, Fields fields)
      throws IOException {
    Matcher line = LINE.matcher(new String(file.bytes(0, MAX_LISTED_BYTES), ISO_8859_1));
    for (int row = 0; line.find(); row++) {
      String bytes = line.group();
      String text =
          bytes.contains("\0") ? ascii(bytes) : new String(bytes.getBytes(ISO_8859_1), UTF_8);
      fields.add(line.start(), bytes.length(), names.apply(row), words(text));
    }
  }

  /** For the ASCII characters, this undoes UTF-16 and drops a byte-order mark. */
  private static String ascii(String bytes) {
    return bytes.replaceAll("[^\\s!-~]", "");
  }

  private static String words(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }
}
