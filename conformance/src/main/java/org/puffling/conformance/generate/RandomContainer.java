package org.puffling.conformance.generate;

import static org.puffling.conformance.generate.Bytes.ascii;
import static org.puffling.conformance.generate.Bytes.bigEndian;
import static org.puffling.conformance.generate.Bytes.join;
import static org.puffling.conformance.generate.Bytes.littleEndian;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Checksum;
import org.puffling.conformance.suite.Check;
import org.puffling.deflate.BitExtent;

/** A valid gzip, zlib or zip file around random streams. It knows which blocks a search finds. */
final class RandomContainer {
  private static final int GZIP_HEADER_CRC = 2;
  private static final int GZIP_EXTRA = 4;
  private static final int GZIP_NAME = 8;
  private static final int GZIP_COMMENT = 16;
  private static final int ZIP_DESCRIPTOR = 8;

  private final Choices choices;
  private final ByteArrayOutputStream file = new ByteArrayOutputStream();
  private final List<BitExtent> blocks = new ArrayList<>();
  private final String rule;

  RandomContainer(Choices choices) {
    this.choices = choices;
    rule = choices.oneOf(List.of("GZIP-HEADER", "ZLIB-HEADER", "ZIP-HEADER"));
    switch (rule) {
      case "GZIP-HEADER" -> {
        do {
          gzipMember();
        } while (choices.oneIn(3));
      }
      case "ZLIB-HEADER" -> zlib();
      default -> zip();
    }
  }

  static Draft search(Choices choices) {
    RandomContainer container = new RandomContainer(choices);
    return Draft.holds(
        container.rule,
        "puff @file @puff @extents",
        Map.of("file", container.file()),
        new Check.Covers("extents", Draft.content(DeflateCases.deflateFile(container.blocks))),
        Draft.then("huff @puff @extents @back", "back", container.file()));
  }

  byte[] file() {
    return file.toByteArray();
  }

  private void gzipMember() {
    int flags = choices.between(0, 31);
    byte[] header = join(bigEndian(0x1F8B08, 3), littleEndian(flags, 1), new byte[6]);
    if ((flags & GZIP_EXTRA) != 0) {
      byte[] extra = extraField();
      header = join(header, littleEndian(extra.length, 2), extra);
    }
    for (int flag : List.of(GZIP_NAME, GZIP_COMMENT)) {
      if ((flags & flag) != 0) {
        header = join(header, letters(), new byte[1]);
      }
    }
    if ((flags & GZIP_HEADER_CRC) != 0) {
      header = join(header, littleEndian(sum(new CRC32(), header), 2));
    }
    RandomDeflate deflate = new RandomDeflate(choices);
    add(header, deflate, join(crc(deflate), littleEndian(deflate.content().length, 4)));
  }

  private void zlib() {
    int header = 0x7800 | (choices.between(0, 3) << 6);
    RandomDeflate deflate = new RandomDeflate(choices);
    byte[] adler = bigEndian(sum(new Adler32(), deflate.content()), 4);
    add(bigEndian(header + Math.floorMod(-header, 31), 2), deflate, adler);
  }

  private void zip() {
    byte[] directory = {};
    int entries = 0;
    do {
      directory = join(directory, zipEntry(ascii("entry" + entries++)));
    } while (choices.oneIn(2));
    byte[] count = littleEndian(entries, 2);
    byte[] place = join(littleEndian(directory.length, 4), littleEndian(file.size(), 4));
    file.writeBytes(
        join(directory, ascii("PK\5\6"), new byte[4], count, count, place, new byte[2]));
  }

  /** Returns the entry's record for the central directory. */
  private byte[] zipEntry(byte[] name) {
    boolean descriptor = choices.oneIn(2);
    byte[] extra = choices.oneIn(2) ? extraField() : new byte[0];
    RandomDeflate deflate = new RandomDeflate(choices);
    byte[] offset = littleEndian(file.size(), 4);
    byte[] version = littleEndian(20, 2);
    byte[] flags = littleEndian(descriptor ? ZIP_DESCRIPTOR : 0, 2);
    byte[] start = join(version, flags, littleEndian(8, 2), new byte[4]);
    byte[] sizes =
        join(
            crc(deflate),
            littleEndian(deflate.stream().length, 4),
            littleEndian(deflate.content().length, 4));
    byte[] lengths = join(littleEndian(name.length, 2), littleEndian(extra.length, 2));
    add(
        join(ascii("PK\3\4"), start, descriptor ? new byte[12] : sizes, lengths, name, extra),
        deflate,
        descriptor ? join(ascii("PK\7\10"), sizes) : new byte[0]);
    return join(ascii("PK\1\2"), version, start, sizes, lengths, new byte[10], offset, name, extra);
  }

  private void add(byte[] header, RandomDeflate deflate, byte[] trailer) {
    file.writeBytes(header);
    for (BitExtent block : deflate.codedBlocks()) {
      blocks.add(new BitExtent(8L * file.size() + block.bitOffset(), block.bitLength()));
    }
    file.writeBytes(join(deflate.stream(), trailer));
  }

  /** In gzip and zip alike: an ID, a length and the data. */
  private byte[] extraField() {
    byte[] data = letters();
    return join(ascii("pf"), littleEndian(data.length, 2), data);
  }

  private byte[] letters() {
    return ascii("n".repeat(choices.sized(0, 1000)));
  }

  private static byte[] crc(RandomDeflate deflate) {
    return littleEndian(sum(new CRC32(), deflate.content()), 4);
  }

  private static long sum(Checksum checksum, byte[] bytes) {
    checksum.update(bytes);
    return checksum.getValue();
  }
}
