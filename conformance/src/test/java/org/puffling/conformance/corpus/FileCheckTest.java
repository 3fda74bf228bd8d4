package org.puffling.conformance.corpus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.report.Report.Entry;
import org.puffling.conformance.run.Implementation;
import org.puffling.container.Containers;
import org.puffling.container.DeflateStream;
import org.puffling.container.FileType;
import org.puffling.deflate.Puff;
import org.puffling.deflate.PuffExtent;
import org.puffling.io.ByteSource;

class FileCheckTest {
  private static final byte[] TEXT =
      "Some words, and some more words.\n".repeat(9000).getBytes(UTF_8);

  @TempDir Path folder;

  @Test
  void namesEveryWayToCutAFileShort() throws IOException {
    byte[] line = Arrays.copyOf(TEXT, 100);
    for (byte[] whole : List.of(gzip(line), zlib(line, new Deflater()))) {
      assertResult("passed", "streams 1,", whole);
      for (int length = 3; length < whole.length; length++) {
        assertResult("damaged", "stream at byte 0", Arrays.copyOf(whole, length));
      }
    }
    byte[] zip = zip(ZipEntry.DEFLATED);
    assertResult("damaged", "central directory", Arrays.copyOf(zip, zip.length - 22));
  }

  @Test
  void checksumsShowDamageThatStillDecodes() throws IOException {
    assertResult("damaged", "the CRC-32", flip(gzip(TEXT), -8));
    assertResult("damaged", "the size", flip(gzip(TEXT), -1));
    assertResult("damaged", "the Adler-32", flip(zlib(TEXT, new Deflater()), -1));
    assertResult("damaged", "the Adler-32", flip(zlib(TEXT, new Deflater(0)), 1000));
    byte[] zip = zip(ZipEntry.DEFLATED);
    assertResult("passed", "streams 1,", zip);
    int descriptor = new String(zip, ISO_8859_1).indexOf("PK\7\10");
    assertResult("damaged", "'a' at byte 0: the CRC-32", flip(zip, descriptor + 4));
    assertResult("damaged", "'a' at byte 0: the CRC-32", flip(zip(ZipEntry.STORED), 1000));
  }

  @Test
  void saysWhyAStreamIsLeftAlone() throws IOException {
    assertResult("passed", "stored, not compressed", zip(ZipEntry.STORED));
    assertResult("passed", "stored blocks", zlib(TEXT, new Deflater(0)));
    assertResult("passed", "ZIP-ENCRYPTED", flip(zip(ZipEntry.DEFLATED), 6));
    assertResult("passed", "ZIP-METHOD", flip(zip(ZipEntry.DEFLATED), 8));
    assertResult("passed", "no gzip, zlib or zip stream", TEXT);
    assertResult("passed", "by chance", "a program that knows PK\3\4".getBytes(UTF_8));
  }

  @Test
  void comparesAStreamThatNeedsADictionary() throws IOException {
    Deflater deflater = new Deflater();
    deflater.setDictionary(TEXT, 0, 100);
    byte[] zlib = zlib(TEXT, deflater);
    assertResult("passed", "streams 1,", zlib);
    ByteArrayOutputStream withoutDictionary = new ByteArrayOutputStream();
    withoutDictionary.write(new byte[] {0x78, 0x01});
    withoutDictionary.write(zlib, 6, zlib.length - 6);
    assertResult("damaged", "too far back", withoutDictionary.toByteArray());
  }

  @Test
  void theInflaterCatchesAPuffThatSpellsOtherBytes() throws IOException {
    ByteSource file = ByteSource.of("a", gzip("abcabcabcabcabcabc".getBytes(UTF_8)));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<PuffExtent> extents = Puff.puff(file, Containers.findExtents(file, FileType.AUTO), out);
    int end = (int) extents.get(0).puffByteEnd();
    // The last literal, the copy's length, and the low byte of its distance (PUFF-COPY).
    for (int position : new int[] {end - 6, end - 5, end - 3}) {
      ByteSource wrong = ByteSource.of("puff", flip(out.toByteArray(), position));
      Findings findings = new Findings();
      List<DeflateStream> streams = Containers.findStreams(file, FileType.AUTO);
      new StreamCheck(file, streams, new BlockCheck(wrong, extents), findings).run();
      assertResult("failed", "but the JDK inflates", findings.toEntry("a", null, false));
    }
  }

  @Test
  void eachOutputOfAnAdapterIsCompared() throws IOException {
    assertResult("passed", "streams 1,", check(gzip(TEXT), Implementation.REFERENCE));
    assertResult("failed", "puffed file goes on", check(gzip(TEXT), spoiling("puff", 2)));
    assertResult("failed", "extent file is not valid", check(gzip(TEXT), spoiling("puff", 3)));
    assertResult("failed", "huffed file goes on", check(gzip(TEXT), spoiling("huff", 3)));
  }

  @Test
  void aFileThatCannotBeOpenedIsUnreadable() throws IOException {
    CorpusFile gone = new CorpusFile("gone", folder.resolve("gone"), 0, null);
    assertResult("unreadable", "no such file", new FileCheck(gone, null).run(false));
  }

  @Test
  void namesKeepEveryByte() {
    Path path = Path.of(URI.create("file:///%20a+%FF%0A%5C%20%C3%A9%20"));
    assertEquals("\\x20a+\\xFF\\x0A\\\\ \u00E9\\x20", FileNames.lastOf(path));
  }

  private static Implementation spoiling(String operation, int outputIndex) {
    return words -> {
      Outcome outcome = Implementation.REFERENCE.run(words);
      if (words.get(0).equals(operation)) {
        Files.writeString(Path.of(words.get(outputIndex)), "x", StandardOpenOption.APPEND);
      }
      return outcome;
    };
  }

  private void assertResult(String result, String note, byte[] content) throws IOException {
    assertResult(result, note, check(content, null));
  }

  private static void assertResult(String result, String note, Entry entry) {
    assertEquals(result, entry.result(), entry.toString());
    assertTrue(entry.notes().toString().contains(note), entry.toString());
  }

  private Entry check(byte[] content, Implementation adapter) throws IOException {
    Path path = Files.write(folder.resolve("file"), content);
    return new FileCheck(new CorpusFile("file", path, content.length, null), adapter).run(false);
  }

  /** Flips the lowest bit of a byte, which a negative position counts from the end. */
  private static byte[] flip(byte[] bytes, int position) {
    bytes[Math.floorMod(position, bytes.length)] ^= 1;
    return bytes;
  }

  private static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  private static byte[] zlib(byte[] content, Deflater deflater) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes, deflater)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  private static byte[] zip(int method) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      CRC32 crc = new CRC32();
      crc.update(TEXT);
      ZipEntry entry = new ZipEntry("a");
      entry.setMethod(method);
      entry.setSize(TEXT.length);
      entry.setCrc(crc.getValue());
      out.putNextEntry(entry);
      out.write(TEXT);
    }
    return bytes.toByteArray();
  }
}
