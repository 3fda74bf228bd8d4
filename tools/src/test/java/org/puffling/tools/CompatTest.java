package org.puffling.tools;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected files are those that the original programs wrote. */
class CompatTest extends Workbench {
  private static final Path FILES = Page.HOME.resolve("corpora/files");
  private static final String PUFFIN = "compat puffin --operation ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--operation=puffpatch --src_file=old.zip --dst_file=out --patch_file=p",
        "-operation puffpatch -src_file old.zip -dst_file=out --patch-file p --noverbose",
        "--operation=huff --operation puffpatch --src_file old.zip --dst_file out stray --patch_file p --verbose=no --cache_size=0x100 --logtostderr --v 1 -- --what",
        "--what --undefok=what --flagfile flags --dst_file=out --src_extents=",
      })
  void puffpatchAppliesTheOriginalsPatchInAnySpelling(String flags) throws IOException {
    take("puffin/plain-zip/old.zip", "old.zip");
    take("puffin/plain-zip/new.zip", "new.zip");
    take("puffin/plain-zip/puffin.puf1", "p");
    String shared =
        """
        # For several programs.
        --operation=puffpatch

          --src_file=old.zip
        --unknown
        other [p-q]uf*
        --patch_file=p
        other {puffin} %sx
        --operation=huff
        """
            .formatted("*".repeat(1000));
    Files.writeString(file("flags"), "\ufeff" + inFolder(shared).replace("\n", "\r\n"));
    Files.write(file("out"), new byte[1 << 20]);
    succeeds("compat puffin " + inFolder(flags));
    assertSameContent("new.zip", "out");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"members-and-padding.gz", "jdk.jar", "fixed-codes.zlib", "small-blocks.deflate"})
  void puffAndHuffAgreeWithTheOriginal(String name) throws IOException {
    take("deflate/" + name, name);
    take("deflate/" + name + ".puff", "expected");
    String deflates = list(name, 0);
    String puffs = list(name, 2);
    String log = errorsOf(PUFFIN + "puff --verbose --dst_file @puff --src_file @" + name);
    assertSameContent("expected", "puff");
    assertTrue(log.contains("] src_deflates_bit: " + deflates + System.lineSeparator()), log);
    assertTrue(log.contains("] dst_puffs: " + puffs + System.lineSeparator()), log);

    succeeds(
        PUFFIN
            + "huff --src_file @expected --dst_file @back --src_puffs=%s --dst_deflates_bit=%s"
                .formatted(puffs, deflates));
    assertSameContent(name, "back");
    succeeds(
        PUFFIN
            + "puff --src_file @back --dst_file @given --src_file_type=raw --src_deflates_bit="
            + deflates);
    assertSameContent("expected", "given");
    succeeds(PUFFIN + "puffhuff --dst_file @again --src_file @" + name);
    assertSameContent(name, "again");
  }

  @Test
  void puffLeavesEntriesWithZip64SizesAloneAsTheOriginalDoes() throws IOException {
    take("deflate/zip64.zip", "in.zip");
    String log = errorsOf(PUFFIN + "puff --src_file @in.zip --dst_file @puff");
    assertSameContent("in.zip", "puff");
    assertTrue(log.contains("copied as it is"), log);
  }

  @Test
  void aStreamGivenInBytesIsSplitIntoBlocks() throws IOException {
    long size = take("deflate/small-blocks.deflate", "in").length;
    take("deflate/small-blocks.deflate.puff", "expected");
    succeeds(
        PUFFIN
            + "puff --src_file @in --dst_file @puff --src_file_type=raw --src_deflates_byte=0:"
            + size);
    assertSameContent("expected", "puff");
  }

  @ParameterizedTest
  @CsvSource({"true, 2", "false, 0"})
  void puffdiffPuffsWhatIsGiven(boolean isGiven, long extentLists) throws IOException {
    // A gzip member has 10 bytes before its stream, and 8 after it.
    String given =
        " --src_deflates_byte=10:%s --dst_deflates_byte=10:%s"
            .formatted(Files.size(file("old.gz")) - 18, Files.size(file("new.gz")) - 18);
    succeeds(
        PUFFIN
            + "puffdiff --src_file @old.gz --dst_file @new.gz --patch_file @p --src_file_type=raw --dst_file_type=raw"
            + (isGiven ? given : ""));
    succeeds("inspect @p");
    assertEquals(
        extentLists,
        List.of("src.*deflate", "dst.*deflate").stream()
            .filter(field -> printed.matches("(?s).*(?-s:" + field + ").*"))
            .count(),
        printed);
    succeeds(PUFFIN + "puffpatch --src_file @old.gz --dst_file @out --patch_file @p");
    assertSameContent("new.gz", "out");
  }

  @Test
  void puffpatchReadsAndWritesExtents() throws IOException {
    String old = text("old.gz");
    String expected = text("new.gz");
    succeeds(PUFFIN + "puffdiff --src_file @old.gz --dst_file @new.gz --patch_file @p");
    Files.writeString(file("image"), old.substring(20) + "--" + old.substring(0, 20), ISO_8859_1);
    Files.writeString(file("out"), "keep");
    succeeds(
        PUFFIN
            + "puffpatch --src_file @image --dst_file @out --patch_file @p --src_extents=%s:20,0:%s --dst_extents=4:999"
                .formatted(old.length() - 18, old.length() - 20));
    assertEquals("keep" + expected, text("out"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                        | BSDIFF40.*
          --format=LEGACY --minlen 0                | BSDIFF40.*
          --format bsdf2                            | BSDF2\\x01{3}.*
          --form bsdf2 --type brotli --brotli=5     | BSDF2\\x02{3}.*
          --type bz2 --type bz2:brotli --format bsdf2 | BSDF2[\\x01\\x02]{3}.*
          --format endsley                          | BZh9.*
          --format endsley --type nocompression     | ENDSLEY/BSDIFF43.{8}(?!BZh).*
          --format endsley --type brotli            | (?!ENDSLEY)(?!BZh).*
          """)
  void bsdiffThenBspatchInPlace(String options, String start) throws IOException {
    succeeds("compat bsdiff @old.gz @new.gz @p " + options);
    assertTrue(text("p").matches("(?s)" + start));
    succeeds("compat bspatch @old.gz @old.gz @p");
    assertSameContent("new.gz", "old.gz");
  }

  @Test
  void bsdiffHonoursTheQualityAndOwnsUpToMinlen() throws IOException {
    take("bsdiff/edited.bin", "new");
    succeeds("compat bsdiff @old.gz @new @best --format bsdf2 --type brotli");
    String log =
        errorsOf(
            "compat bsdiff @old.gz @new @quick --format bsdf2 --type brotli --brotli_quality 0 --minlen 9");
    assertTrue(Files.size(file("quick")) > Files.size(file("best")));
    assertTrue(log.contains("--minlen has no effect"), log);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bsdiff-4.3.bsdiff40", "brotli.bsdf2"})
  void bspatchAppliesTheOriginalsPatchWithinAFile(String patch) throws IOException {
    byte[] old = take("bsdiff/old.bin", "image");
    byte[] expected = take("bsdiff/edited.bin", "new");
    take("bsdiff/edited." + patch, "p");
    String command = "compat bspatch @image @image @p 0:" + old.length + " -1:100,100:";
    fails(65, "longer than the 200 bytes", command + 100);
    assertArrayEquals(old, Files.readAllBytes(file("image")));

    succeeds(command + expected.length);
    byte[] image = Arrays.copyOf(old, Math.max(old.length, expected.length));
    System.arraycopy(expected, 100, image, 100, expected.length - 100);
    assertArrayEquals(image, Files.readAllBytes(file("image")));
  }

  @Test
  void aHoleInTheOldExtentsReadsAsZeros() throws IOException {
    String old = text("old.gz");
    Files.writeString(file("holed"), "\0".repeat(30) + old, ISO_8859_1);
    succeeds("compat bsdiff @holed @holed @p");
    succeeds("compat bspatch @old.gz @out @p -1:30,0:" + old.length() + " 0:999");
    assertSameContent("holed", "out");
  }

  @ParameterizedTest
  @CsvSource({
    "mixed.arm.gold, '', packed, -u",
    "mixed.arm.gold, -vp, padded, --unpack",
    "mixed.arm64.bfd, --verbose, packed, -uv",
    "mixed.arm64.bfd, --pad, padded, -u -p"
  })
  void relocationPackerWorksInPlace(String name, String pack, String result, String unpack)
      throws IOException {
    byte[] plain = take("reloc-elf/packer/" + name + ".in.so.gz", "lib.so");
    take("reloc-elf/packer/" + name + "." + result + ".so.gz", "expected");
    succeeds("compat relocation_packer " + pack + " @lib.so");
    assertSameContent("expected", "lib.so");
    succeeds("compat relocation_packer @lib.so " + unpack);
    assertArrayEquals(plain, Files.readAllBytes(file("lib.so")));
  }

  @Test
  void relocationPackerDoesNotInventAFormat() throws IOException {
    take("reloc-elf/lld/mixed.x86_64.none.so.gz", "lib.so");
    fails(69, "no format for x86-64", "compat relocation_packer @lib.so");
  }

  @ParameterizedTest
  @CsvSource({"'', adjusted.zip", "--decompress, decompressed.zip"})
  void zipadjustAgreesWithTheOriginal(String option, String result) throws IOException {
    take("ota-zip/zipadjust/descriptors/in.zip", "in.zip");
    take("ota-zip/zipadjust/descriptors/" + result, "expected");
    succeeds("compat zipadjust " + option + " @in.zip @out.zip");
    assertSameContent("expected", "out.zip");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2  | --operation               | --operation=fluff
          2  | no option                 | --operation=puff --src_fiel=x
          2  | needs a value             | --operation
          2  | true or false             | --operation=puff --verbose=perhaps
          2  | not OFFSET:LENGTH         | --operation=puff --src_extents=-1:5
          2  | past the size of any file | --operation=puff --src_extents=999999999999999999:5
          2  | a file type is            | --operation=puff --src_file_type=rar
          2  | cannot be given           | --operation=puff --dst_puffs=1:2
          2  | go in pairs               | --operation=huff --src_puffs=1:2
          2  | --patch_file has to name  | --operation=puffpatch
          2  | is also an input          | --operation=puff --dst_file @old.gz
          2  | is also an input          | --operation=puffpatch --dst_file @old.gz --src_extents=0:9
          2  | FLAGS_operation           | --fromenv=operation
          2  | the flag file             | --flagfile @old.gz
          2  | no name of a file         | --flagfile=,
          74 | no such file              | --flagfile @none
          69 | Zucchini                  | --operation=puffdiff --patch_algorithm=1
          65 | past the end              | --operation=puff --src_extents=0:9999
          65 | past the end              | --operation=puff --src_file_type=raw --src_deflates_byte=10:9999
          65 | no PUF1 patch             | --operation=puffpatch --patch_file @old.gz
          """)
  void puffinFailsWithOneLine(int exitCode, String complaint, String flags) throws IOException {
    fails(exitCode, complaint, "compat puffin --src_file @old.gz --dst_file @out " + flags);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2  | cannot hold the type | bsdiff --type brotli @old.gz @new.gz @out
          2  | cannot hold the type | bsdiff --format bsdf2 --type nocompression @old.gz @new.gz @out
          2  | cannot hold the type | bsdiff --format endsley --type bz2:brotli @old.gz @new.gz @out
          2  | --type takes         | bsdiff --type xz @old.gz @new.gz @out
          2  | from 0 to 11         | bsdiff --brotli_quality 12 @old.gz @new.gz @out
          2  | is also an input     | bsdiff @old.gz @new.gz @new.gz
          2  | needs NEW-EXTENTS    | bspatch @old.gz @out @p 0:1
          2  | is also an input     | bspatch @old.gz @p @p 0:1 0:999
          65 | it is empty          | bspatch @old.gz @out /dev/null
          65 | swapped              | bspatch @p @out @old.gz
          65 | longer than          | bspatch @old.gz @out @p 0:9 0:1
          65 | takes any bsdiff     | puffin --operation=puffpatch --src_file @old.gz --dst_file @out --patch_file @p
          65 | old.gz               | relocation_packer @old.gz
          65 | old.gz               | zipadjust @old.gz @out
          2  | --decompress         | zipadjust @old.gz @out --decompress
          """)
  void failsWithOneLine(int exitCode, String complaint, String command) throws IOException {
    succeeds("compat bsdiff @old.gz @new.gz @p");
    fails(exitCode, complaint, "compat " + command);
  }

  /** Copies a file of the corpora into the folder. Libraries are kept there compressed. */
  private byte[] take(String path, String name) throws IOException {
    try (InputStream in = Files.newInputStream(FILES.resolve(path))) {
      byte[] bytes = (path.endsWith(".so.gz") ? new GZIPInputStream(in) : in).readAllBytes();
      Files.write(file(name), bytes);
      return bytes;
    }
  }

  /** Two columns of a recorded extent file, as a list for puffin. */
  private static String list(String name, int column) throws IOException {
    return Files.readAllLines(FILES.resolve("deflate/" + name + ".extents.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(cells -> cells[column] + ":" + cells[column + 1] + ",")
        .collect(joining());
  }

  private String inFolder(String flags) {
    return flags.replaceAll("(?<=file[= ])", folder + "/");
  }

  private String text(String name) throws IOException {
    return Files.readString(file(name), ISO_8859_1);
  }

  private String errorsOf(String command) {
    PrintStream real = System.err;
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    System.setErr(new PrintStream(errors, true, UTF_8));
    try {
      succeeds(command);
    } finally {
      System.setErr(real);
    }
    return errors.toString(UTF_8);
  }
}
