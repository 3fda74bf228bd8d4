package org.puffling.conformance.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.suite.Case;
import org.puffling.conformance.suite.Content;
import org.puffling.conformance.suite.Expectation;

/** On the worked example of the deflate chapter, with one byte of the output spoiled. */
class DiagnosisTest {
  private static final Content DEFLATE = content(HexFormat.of().parseHex("4b4c024300"));
  private static final Content PUFF = content(HexFormat.of().parseHex("0000a0016162820001ff8100"));
  private static final Content EXTENTS =
      content(
          "deflate_bit_offset deflate_bit_length puff_byte_offset puff_byte_length\n0 38 0 11"
              .getBytes(UTF_8));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "puff @in.deflate @out @found | 8 | 'copy distance = 2'",
        "puff @in.deflate @out @found | 5 | 'literals = 2'",
        "huff @puff @extents @out | 1 | 'literal run = 2'",
        "huff @puff @extents @out | 4 | 'end mark' or 'gap = 0'"
      })
  void namesTheFieldOfTheFirstWrongByte(String command, int offset, String field)
      throws IOException {
    List<String> words = List.of(command.split(" ", -1));
    Case testCase =
        new Case(
            "deflate/test/spoiled",
            List.of("PUFF-COPY"),
            "This test",
            words,
            Map.of("in.deflate", DEFLATE, "puff", PUFF, "extents", EXTENTS),
            new Expectation.Success(
                Map.of("out", command.startsWith("puff") ? PUFF : DEFLATE), List.of()));
    Implementation spoiling =
        paths -> {
          Outcome outcome = Implementation.REFERENCE.run(paths);
          Path out = Path.of(paths.get(words.indexOf("@out")));
          byte[] bytes = Files.readAllBytes(out);
          bytes[offset]++;
          Files.write(out, bytes);
          return outcome;
        };

    assertEquals(
        "the first wrong byte of out is byte " + offset + ", in the field " + field,
        new Runner(spoiling).run(testCase).detail().lines().toList().get(1));
  }

  private static Content content(byte[] bytes) {
    return new Content(List.of(new Content.Spelled(bytes)));
  }
}
