package org.puffling.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.puffling.deflate.BitExtent;
import org.puffling.io.ByteSource;

class ContainersTest {
  private static final String MEMBER = "1f8b0800000000000003" + "4b4c024300" + "0000000000000000";

  @Test
  void findsASignatureWhereverTheReadsOfTheFileEnd() throws IOException {
    for (int offset = 16 * 1024 - 6; offset < 16 * 1024 + 2; offset++) {
      assertEquals(
          List.of(new BitExtent(8L * offset + 80, 38)),
          Containers.findExtents(hex("00".repeat(offset) + MEMBER), FileType.AUTO));
    }
  }

  @Test
  void namesTheEntriesAndSizesThatTheJdkWrote() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    List<ZipEntry> entries = List.of(new ZipEntry("a.txt"), new ZipEntry("größe.txt"));
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (ZipEntry entry : entries) {
        zip.putNextEntry(entry);
        zip.write(entry.getName().repeat(50).getBytes(UTF_8));
      }
    }

    List<DeflateStream> streams =
        Containers.findStreams(ByteSource.of("test", bytes.toByteArray()), FileType.AUTO);

    assertEquals(
        entries.stream().map(entry -> entry.getName() + entry.getCompressedSize()).toList(),
        streams.stream().map(s -> s.name() + (s.byteEnd() - s.byteOffset())).toList());
  }

  @Test
  void givesTheReasonForACutMember() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(bytes)) {
      gzip.write("some text that will be cut".getBytes(UTF_8));
    }
    ByteSource cut = ByteSource.of("cut.gz", Arrays.copyOf(bytes.toByteArray(), 15));

    assertEquals(
        "cut.gz: byte 15, bit 0: EXTENT-BLOCKS: the data ends inside a deflate block",
        Containers.findStreams(cut, FileType.AUTO).get(0).trouble().getMessage());
  }

  @Test
  void aChanceSignatureIsNoStream() throws IOException {
    assertEquals(List.of(), Containers.findStreams(hex("00" + "1f8b08ff" + "00"), FileType.AUTO));
  }

  /** Each false header announces a name, or a block of literals, that runs to the file's end. */
  @ParameterizedTest
  @ValueSource(strings = {"1f8b0808", "1f8b08014b4b4b4b4b4b4b"})
  void falseHeadersCostLinearWork(String unit) throws IOException {
    ByteSource bytes = hex(unit.repeat(1_000_000 / unit.length()));
    AtomicLong readBytes = new AtomicLong();
    ByteSource counted =
        new ByteSource("test", bytes.size()) {
          @Override
          public void read(long position, byte[] into, int offset, int length) throws IOException {
            assertTrue(readBytes.addAndGet(length) < 300 * size());
            bytes.read(position, into, offset, length);
          }
        };

    assertTrue(Containers.findStreams(counted, FileType.AUTO).size() >= 1);
  }

  private static ByteSource hex(String digits) {
    return ByteSource.of("test", HexFormat.of().parseHex(digits));
  }
}
