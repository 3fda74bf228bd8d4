package org.puffling.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The one place where text is decoded. It takes text as editors save it: UTF-8 or UTF-16, with or
 * without a byte-order mark, and with any line ends. Lines are read on demand, so a large file of
 * the wrong kind is refused at its first.
 */
@Internal
public final class TextFile {
  private static final int MAX_BYTES = 256 << 20;
  private static final int MAX_LINE_BYTES = 16 << 20;
  private static final int SNIFFED_BYTES = 4096;
  private static final int WINDOW_BYTES = 64 << 10;
  private static final char MARK = '\uFEFF';

  private final ByteSource file;
  private final Rule rule;
  private final Charset charset;

  /** The size of a code unit, such as a line feed. */
  private final int unitBytes;

  private byte[] window = new byte[0];
  private long windowOffset;

  private int lineNumber;
  private long nextLineOffset;

  /** Where the text of the last line begins, after any white space. */
  private long textOffset;

  private TextFile(ByteSource file, Rule rule) throws IOException {
    this.file = file;
    this.rule = rule;
    this.charset = charsetOf(file.bytes(0, 2));
    this.unitBytes = charset.equals(UTF_8) ? 1 : 2;
  }

  /** Starts at the first line. A file that is not text breaks {@code rule}. */
  public static TextFile open(ByteSource file, Rule rule) throws IOException {
    TextFile text = new TextFile(file, rule);
    for (int offset = 0; offset < Math.min(file.size(), SNIFFED_BYTES); offset += text.unitBytes) {
      text.unitAt(offset);
    }
    if (file.size() > SNIFFED_BYTES) {
      text.decode(0, SNIFFED_BYTES, /* isWhole= */ false);
    }
    if (file.size() > MAX_BYTES) {
      throw file.at(MAX_BYTES)
          .unsupported(rule, "%d bytes of text are past the limit of %d", file.size(), MAX_BYTES);
    }
    return text;
  }

  /**
   * The first words of any file, with one space between them, for telling its kind. This is empty
   * if the file is not text.
   */
  public static String start(ByteSource file) throws IOException {
    String text = new String(file.bytes(0, SNIFFED_BYTES), charsetOf(file.bytes(0, 2)));
    return text.indexOf(0) >= 0 ? "" : text.replaceAll("[\\s\\h\\uFEFF]+", " ").strip();
  }

  /** The next line that is not blank, or null at the end. */
  public @Nullable TextLine nextLine() throws IOException {
    while (nextLineOffset < file.size()) {
      lineNumber++;
      long start = nextLineOffset;
      long end = lineEnd(start);
      boolean isCrLf = unitAt(end) == '\r' && unitAt(end + unitBytes) == '\n';
      nextLineOffset = end + (isCrLf ? 2L : 1L) * unitBytes;

      String whole = decode(start, end, /* isWhole= */ true);
      int marks = countMarks(whole); // Files that were joined have them on inner lines too.
      TextLine line = new TextLine(file.name(), lineNumber, whole.substring(marks));
      if (!line.text().isEmpty()) {
        textOffset = start + byteCount(whole.substring(0, whole.indexOf(line.text(), marks)));
        return line;
      }
    }
    return null;
  }

  /** The next line that is not blank, which has to be there and is called {@code what}. */
  public TextLine nextLine(Rule broken, String what) throws IOException {
    TextLine line = nextLine();
    if (line == null) {
      throw new Place(file.name(), "line " + (lineNumber + 1))
          .invalid(
              broken,
              lineNumber == 0 ? "the file is empty, without %s" : "the file ends before %s",
              what);
    }
    return line;
  }

  /** The whole text, without a byte-order mark. */
  public String text() throws IOException {
    String text = decode(0, file.size(), /* isWhole= */ true);
    return text.substring(countMarks(text));
  }

  /** How many bytes {@code part} takes in this file. */
  public int byteCount(String part) {
    return part.getBytes(charset).length;
  }

  /** Reports each line that is not blank, under the name that its index has. */
  public void explain(IntFunction<String> names, Fields fields) throws IOException {
    int index = 0;
    for (TextLine line = nextLine(); line != null; line = nextLine()) {
      String words = String.join(" ", line.words());
      fields.add(textOffset, byteCount(line.text()), names.apply(index++), words);
    }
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

  private static int countMarks(String text) {
    int count = 0;
    while (count < text.length() && text.charAt(count) == MARK) {
      count++;
    }
    return count;
  }

  private long lineEnd(long start) throws IOException {
    for (long end = start; end - start <= MAX_LINE_BYTES; end += unitBytes) {
      int unit = unitAt(end);
      if (unit < 0) {
        return file.size();
      } else if (unit == '\n' || unit == '\r') {
        return end;
      }
    }
    throw new Place(file.name(), "line " + lineNumber)
        .unsupported(rule, "the line is longer than the limit of %d bytes", MAX_LINE_BYTES);
  }

  /** The code unit at {@code offset}, or -1 if the file ends before it does. */
  private int unitAt(long offset) throws IOException {
    if (offset + unitBytes > file.size()) {
      return -1;
    }
    if (!windowHolds(offset, offset + unitBytes)) {
      window = file.bytes(offset, WINDOW_BYTES);
      windowOffset = offset;
    }
    int index = (int) (offset - windowOffset);
    int unit = window[index] & 0xFF;
    if (unitBytes == 2) {
      int second = window[index + 1] & 0xFF;
      unit = charset.equals(UTF_16LE) ? second << 8 | unit : unit << 8 | second;
    }
    if (unit == 0) {
      throw file.at(offset)
          .invalid(
              rule, "a zero character: this is not text, or not all in UTF-8 or all in UTF-16");
    }
    return unit;
  }

  private boolean windowHolds(long start, long end) {
    return start >= windowOffset && end <= windowOffset + window.length;
  }

  /** Unless the bytes are a whole line or text, their last character may be cut. */
  private String decode(long start, long end, boolean isWhole) throws IOException {
    byte[] bytes =
        windowHolds(start, end)
            ? Arrays.copyOfRange(window, (int) (start - windowOffset), (int) (end - windowOffset))
            : file.bytes(start, (int) (end - start));
    String text = new String(bytes, charset);
    // A fault leaves the replacement character, but so does a text that really has it.
    if (text.indexOf('\uFFFD') >= 0) {
      ByteBuffer in = ByteBuffer.wrap(bytes);
      if (charset.newDecoder().decode(in, CharBuffer.allocate(text.length()), isWhole).isError()) {
        throw file.at(start + in.position())
            .invalid(
                rule,
                "0x%02X is not valid %s: this is not text, or has to be saved again as UTF-8",
                in.get(),
                charset);
      }
    }
    return text;
  }
}
