package org.puffling.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;

/**
 * The one place where text is decoded. It takes text as editors save it: UTF-8 or UTF-16, with or
 * without a byte-order mark, and with any line ends.
 */
@Internal
public final class TextFile {
  private static final int MAX_BYTES = 256 << 20;
  private static final int SNIFFED_BYTES = 4096;

  private TextFile() {}

  /** The lines that are not blank. A file that is not text breaks {@code rule}. */
  public static List<TextLine> lines(ByteSource file, Rule rule) throws IOException {
    List<TextLine> lines = new ArrayList<>();
    int number = 0;
    for (String line : (Iterable<String>) text(file, rule).lines()::iterator) {
      number++;
      if (!line.isBlank()) {
        lines.add(new TextLine(file.name(), number, line.strip()));
      }
    }
    return lines;
  }

  /** The whole text, without a byte-order mark. A file that is not text breaks {@code rule}. */
  public static String text(ByteSource file, Rule rule) throws IOException {
    Charset charset = charsetOf(file.bytes(0, 2));
    int zero = new String(file.bytes(0, SNIFFED_BYTES), charset).indexOf(0);
    if (zero >= 0) {
      throw file.at(0).invalid(rule, "this is not text: character %d is zero", zero);
    }
    if (file.size() > MAX_BYTES) {
      throw file.at(MAX_BYTES)
          .unsupported(rule, "%d bytes of text are past the limit of %d", file.size(), MAX_BYTES);
    }
    ByteBuffer bytes = ByteBuffer.wrap(file.bytes(0, MAX_BYTES));
    CharBuffer characters = CharBuffer.allocate(bytes.remaining());
    if (charset.newDecoder().decode(bytes, characters, true).isError()) {
      throw file.at(bytes.position())
          .invalid(
              rule, "0x%02X is not valid %s here; save the file as UTF-8", bytes.get(), charset);
    }
    String text = characters.flip().toString();
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Without a mark, UTF-16 shows by the zero half of its first, ASCII, character. */
  private static Charset charsetOf(byte[] start) {
    if (start.length < 2) {
      return UTF_8;
    }
    int first = start[0] & 0xFF;
    int second = start[1] & 0xFF;
    if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0)) {
      return UTF_16LE;
    }
    return (first == 0xFE && second == 0xFF) || (first == 0 && second != 0) ? UTF_16BE : UTF_8;
  }
}
