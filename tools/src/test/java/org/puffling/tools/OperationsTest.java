package org.puffling.tools;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OperationsTest extends Workbench {
  @ParameterizedTest
  @CsvSource({
    "'', PUF1",
    "--codec best, PUF1",
    "--type raw, PUF1",
    "--format bsdiff40, BSDIFF40",
    "--format bsdf2 --codec brotli, BSDF2",
    "--format bsdiff43, ENDSLEY/BSDIFF43"
  })
  void diffThenPatch(String options, String magic) throws IOException {
    succeeds("diff @old.gz @new.gz @patch " + options);
    assertTrue(Files.readString(file("patch"), ISO_8859_1).startsWith(magic));
    succeeds("patch @old.gz @patch @result");
    assertSameContent("new.gz", "result");
  }

  @Test
  void puffThenHuff() throws IOException {
    succeeds("puff @new.gz @puff @extents");
    assertEquals(2, Files.readAllLines(file("extents")).size());
    succeeds("puff @new.gz @again /dev/null --use @extents");
    assertSameContent("puff", "again");
    succeeds("huff @puff @extents @result");
    assertSameContent("new.gz", "result");
  }

  @Test
  void patchWorksInPlace() throws IOException {
    succeeds("diff @old.gz @new.gz @patch");
    fails(2, "is also an input", "patch @old.gz @patch @patch");
    succeeds("patch @old.gz @patch @old.gz");
    assertSameContent("new.gz", "old.gz");
  }

  @Test
  void aRefusalLeavesTheDestinationAsItWas() throws IOException {
    succeeds("diff @old.gz @new.gz @patch");
    byte[] patch = Files.readAllBytes(file("patch"));
    Files.write(file("cut"), Arrays.copyOf(patch, patch.length / 2));
    Files.writeString(file("result"), "precious");
    fails(65, "cut: ", "patch @old.gz @cut @result");
    fails(65, "SHA-256", "patch @patch @patch @result");
    fails(65, "PATCH-SHA256", "patch @old.gz @patch @result --sha256 " + "0".repeat(64));
    assertEquals("precious", Files.readString(file("result")));
  }

  @Test
  void patchTakesTheRightDigestInUpperCase() throws IOException, NoSuchAlgorithmException {
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file("new.gz")));
    succeeds("diff @old.gz @new.gz @patch --format bsdiff40");
    succeeds(
        "patch @old.gz @patch @r --sha256 " + HexFormat.of().withUpperCase().formatHex(digest));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2  | puffling diff --help        | diff @old.gz @new.gz
          2  | --format                    | diff @old.gz @new.gz @p --format zip
          2  | cannot hold the codec       | diff @old.gz @new.gz @p --format bsdiff40 --codec brotli
          2  | is also an input            | diff @old.gz @new.gz @old.gz
          2  | 64 hex digits               | patch @old.gz @new.gz @r --sha256 abc
          2  | named for two outputs       | puff @old.gz @same @same
          74 | none: no such file          | diff @none @new.gz @p
          74 | is a folder                 | diff @. @new.gz @p
          74 | extents: cannot be written  | puff @old.gz @puff @none/extents
          65 | not text                    | huff @old.gz @new.gz @r
          """)
  void failsWithOneLine(int exitCode, String complaint, String command) throws IOException {
    fails(exitCode, complaint, command);
  }
}
