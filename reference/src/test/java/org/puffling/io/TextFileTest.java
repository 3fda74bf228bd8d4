package org.puffling.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  private static final Rule RULE = () -> "SOME_RULE";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void linesKeepTheirNumbersHoweverTheyWereSaved(String charset) throws IOException {
    // In UTF-16, each of the last two characters has a byte that is a line end in UTF-8.
    String text = "a é\uFFFD \r\n\r\n\tb\r\uFEFF\u00A0c\u010A\u0D05";
    for (String mark : List.of("", "\uFEFF")) {
      byte[] bytes = (mark + text).getBytes(Charset.forName(charset));

      assertEquals(
          List.of("1 a é\uFFFD", "3 b", "4 c\u010A\u0D05"), lines(ByteSource.of("f", bytes)));
    }
  }

  @Test
  void linesAndCharactersMayStraddleEveryBuffer() throws IOException {
    String longLine = "€".repeat(50_000);
    String text = longLine + "\n" + "\r\n".repeat(70_000) + "end";

    assertEquals(
        List.of("1 " + longLine, "70002 end"), lines(ByteSource.of("f", text.getBytes(UTF_8))));
  }

  @Test
  void aLineIsExplainedAtItsBytes() throws IOException {
    List<String> found = new ArrayList<>();
    TextFile.open(ByteSource.of("f", "\uFEFFé\r\n\r\n  b\tc ".getBytes(UTF_16LE)), RULE)
        .explain(
            index -> "row" + index,
            (offset, length, name, value) ->
                found.add(offset + "+" + length + " " + name + " " + value));

    assertEquals(List.of("2+2 row0 é", "16+6 row1 b c"), found);
  }

  @Test
  void anotherEncodingIsRefusedAtItsFirstOddByte() {
    assertRefused("byte 3: SOME-RULE: 0xE9 is not valid UTF-8", "café!");
    assertRefused("byte 4: SOME-RULE: 0x63 is not valid UTF-16LE", "a\0b\0c");
    assertRefused("byte 6001: SOME-RULE: a zero character", "a\n".repeat(3000) + "b\0\n\0");
  }

  @ParameterizedTest
  @CsvSource({
    "0,   200000000,   this is not text",
    "255, 200000000,   this is not text",
    "255, 90000000000, this is not text",
    "65,  200000000,   line 1: SOME-RULE: the line is longer than the limit of 16777216",
    "10,  90000000000, past the limit of 268435456"
  })
  void aHugeFileIsRefusedUnread(int filler, long size, String complaint) {
    ByteSource file =
        new ByteSource("f", size) {
          @Override
          public void read(long position, byte[] into, int offset, int length) {
            assertTrue(position + length < 17 << 20);
            Arrays.fill(into, offset, offset + length, (byte) filler);
          }
        };

    String message = assertThrows(RefusedInputException.class, () -> lines(file)).getMessage();
    assertTrue(String.valueOf(message).contains(complaint), message);
  }

  private static void assertRefused(String start, String bytes) {
    ByteSource file = ByteSource.of("f", bytes.getBytes(ISO_8859_1));
    String reason = assertThrows(InvalidInputException.class, () -> lines(file)).reason();
    assertTrue(reason.startsWith(start), reason);
  }

  private static List<String> lines(ByteSource file) throws IOException {
    List<String> lines = new ArrayList<>();
    TextFile text = TextFile.open(file, RULE);
    for (TextLine line = text.nextLine(); line != null; line = text.nextLine()) {
      lines.add(line.number() + " " + line.text());
    }
    return lines;
  }
}
