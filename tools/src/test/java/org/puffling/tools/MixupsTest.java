package org.puffling.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The wrong file in the right place, and the right file in the wrong place. */
class MixupsTest extends Workbench {
  private static final Map<String, String> MISHAPS =
      Map.of(
          "empty", "",
          "web page", "\uFEFF\n<!DOCTYPE html><title>Not found</title>",
          "Git LFS pointer", "version https://git-lfs.github.com/spec/v1\nsize 5\n");

  @BeforeEach
  void writeFilesOfEachKind() throws IOException {
    succeeds("diff @old.gz @new.gz @patch");
    succeeds("puff @new.gz @puff @extents");
    Files.write(file("image"), new byte[8192]);
    Files.writeString(file("u.transfer.list"), "1\n1\nnew 2,0,1\n");
    Files.write(file("u.new.dat"), new byte[4096]);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "patch @old.gz @wrong @out",
        "patch @wrong @patch @out",
        "huff @wrong @extents @out",
        "huff @puff @wrong @out",
        "relocs list @wrong",
        "relocs pack @wrong @out",
        "relocs unpack @wrong @out",
        "relocs decode @wrong @out --format apa1",
        "relocs encode @wrong @out --format apa1",
        "ota adjust @wrong @out",
        "ota verify @old.gz --cert @wrong",
        "ota plan @wrong @out"
      })
  void saysWhatAFailedDownloadHasLeft(String command) throws IOException {
    assertSaysWhatItIs("wrong", command);
  }

  @ParameterizedTest
  @CsvSource({
    "u.transfer.list, new 2;0;1",
    "u.new.dat, new 2;0;1",
    "v.new.dat.br, new 2;0;1",
    "u.patch.dat, bsdiff 0 9 2;0;1 2;1;2",
    "u.patch.dat, bsdiff 0 999 2;0;1 2;1;2"
  })
  void saysSoOfEachFileOfABlockUpdate(String name, String line) throws IOException {
    String prefix = name.substring(0, 1);
    Files.writeString(file(prefix + ".transfer.list"), "1\n1\n" + line.replace(';', ','));
    assertSaysWhatItIs(name, "block apply @image @" + prefix);
  }

  @Test
  void aCertificateThatOnlyNestsIsRefused() throws IOException {
    Files.write(file("deep"), HexFormat.of().parseHex("3080".repeat(200_000)));
    fails(65, "no X.509 certificate", "ota verify @old.gz --cert @deep");
    Files.write(file("deep"), HexFormat.of().parseHex("3080".repeat(600_000)));
    fails(69, "past the limit of 1048576", "ota verify @old.gz --cert @deep");
  }

  @Test
  void inspectSaysSoToo() throws IOException {
    for (Map.Entry<String, String> mishap : MISHAPS.entrySet()) {
      Files.writeString(file("wrong"), mishap.getValue());
      succeeds("inspect @wrong");
      assertPrinted(mishap.getKey());
    }
  }

  @Test
  void aFileOfAnotherKindIsShownByItsFirstBytes() throws IOException {
    fails(65, "no known patch format begins with 1f 8b", "patch @old.gz @new.gz @out");
    assertFalse(run("patch @old.gz @new.gz @out").message().contains("swapped"));
  }

  @ParameterizedTest
  @CsvSource({
    "65, OLD is a patch, patch @patch @old.gz @out",
    "65, NEW is a patch, patch @old.gz @new.gz @patch",
    "74, NEW is a patch, patch @old.gz @out @patch",
    "65, PUFF is an extent file, huff @extents @puff @out",
    "74, IMAGE names an update, block apply @u @image",
    "65, PEM is a zip, ota verify @extents --cert @zip"
  })
  void saysThatArgumentsAreSwapped(int exitCode, String evidence, String command)
      throws IOException {
    Files.writeString(file("zip"), "PK\3\4\0");
    fails(exitCode, evidence + ", so the arguments seem to be swapped", command);
  }

  @ParameterizedTest
  @CsvSource({
    "extents, huff @puff @extents @extents",
    "new.gz, puff @new.gz @out @new.gz",
    "new.gz, puff @new.gz @new.gz /dev/null",
    "extents, puff @new.gz @extents @out --use @extents",
    "old.gz, diff @old.gz @new.gz @hard",
    "old.gz, diff @old.gz @new.gz @soft",
    "old.gz, diff @soft @new.gz @./old.gz",
    "u.new.dat, block diff none @u.new.dat @u",
    "u.new.dat, inspect @u.transfer.list --stash-svg @u.new.dat",
    "new.gz, corpus @. --html @new.gz",
    "old.gz, corpus @. --junit @soft",
    "known, conform --only bsdiff --known-failures @known --json @known"
  })
  void anOutputDestroysNoInput(String input, String command) throws IOException {
    Files.createLink(file("hard"), file("old.gz"));
    Files.createSymbolicLink(file("soft"), file("old.gz"));
    Files.writeString(file("known"), "# None yet.\n");
    Files.copy(file(input), file("copy"));
    fails(2, "would destroy", command);
    assertSameContent("copy", input);
  }

  @Test
  void aReportInTheCorpusReplacesAnEarlierOne() {
    succeeds("corpus @. --html @r.html --json @r.json --junit @r.xml");
    succeeds("corpus @. --html @r.html --json @r.json --junit @r.xml");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "patch @old.gz @patch",
        "diff @old.gz @new.gz",
        "block diff none @image",
        "corpus @old.gz --json"
      })
  void aPathThatEndsInASlashIsNotWrittenAsAFile(String command) throws IOException {
    List<String> before = names();
    List<String> words = new ArrayList<>(words(command));
    words.add(file("out") + "/");
    assertEquals(74, Main.run(words, new StringWriter()).exitCode());
    assertEquals(before, names());
  }

  private void assertSaysWhatItIs(String name, String command) throws IOException {
    for (Map.Entry<String, String> mishap : MISHAPS.entrySet()) {
      Files.writeString(file(name), mishap.getValue());
      fails(65, mishap.getKey(), command);
    }
  }
}
