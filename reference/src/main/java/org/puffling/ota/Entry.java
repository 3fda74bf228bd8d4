package org.puffling.ota;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.puffling.ota.OtaRule.ADJUST_FLAGS;
import static org.puffling.ota.OtaRule.ADJUST_LOCAL;
import static org.puffling.ota.OtaRule.ADJUST_ZIP64;

import java.io.IOException;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Place;
import org.puffling.io.TextLine;

/**
 * The fields of an entry that outlive adjusting. All but {@code local} are the central header's.
 *
 * @param place the start of the central header
 * @param modified the time and the date
 * @param name one byte to a character, whatever its encoding
 * @param data as it is stored, while {@code sizeBytes} is the size of its content
 */
record Entry(
    Place place,
    int versionMadeBy,
    int versionNeeded,
    int method,
    long modified,
    long crc,
    long sizeBytes,
    int disk,
    int internalAttributes,
    long externalAttributes,
    String name,
    Local local,
    ByteSource data) {
  private static final int ENCRYPTION_FLAGS = 1 | 1 << 6 | 1 << 13;
  private static final int IMPLODE_FLAGS = 1 << 1 | 1 << 2;

  /** What the local header has of its own. */
  record Local(int versionNeeded, long modified, long headerBytes) {
    static Local read(ByteSource header) throws IOException {
      ByteReader in = new ByteReader(header, ADJUST_LOCAL);
      in.skip(Zip.MAGIC_BYTES, "magic");
      int versionNeeded = in.u16le("version needed");
      in.skip(4, "flags and method");
      long modified = in.u32le("time and date");
      in.skip(12, "CRC and sizes");
      // Aligned archives pad the local extra field, so the central lengths will not do.
      int restBytes = in.u16le("name length") + in.u16le("extra length");
      in.skip(restBytes, "name and extra field");
      return new Local(versionNeeded, modified, in.position());
    }
  }

  /** Reads a central header, and the local header to which it points. */
  static Entry read(ByteReader in, ByteSource zip) throws IOException {
    in.skip(Zip.MAGIC_BYTES, "magic");
    Place place = in.place();
    int versionMadeBy = in.u16le("version made by");
    int versionNeeded = in.u16le("version needed");
    int flags = in.u16le("flags");
    int method = in.u16le("method");
    long modified = in.u32le("time and date");
    long crc = in.u32le("CRC");
    long dataBytes = in.u32le("data size");
    long sizeBytes = in.u32le("size");
    int nameBytes = in.u16le("name length");
    int extraBytes = in.u16le("extra length");
    int commentBytes = in.u16le("comment length");
    int disk = in.u16le("disk");
    int internalAttributes = in.u16le("internal attributes");
    long externalAttributes = in.u32le("external attributes");
    long offset = in.u32le("local offset");
    String name = new String(in.bytes(nameBytes, "name"), ISO_8859_1);
    ByteSource extra = ByteSource.of(zip.name(), in.bytes(extraBytes, "extra field"));
    in.skip(commentBytes, "comment");

    if (sizeBytes == Zip.ESCAPE || dataBytes == Zip.ESCAPE || offset == Zip.ESCAPE) {
      ByteReader zip64 = zip64Field(extra, place);
      sizeBytes = widen(sizeBytes, zip64, "zip64 size");
      dataBytes = widen(dataBytes, zip64, "zip64 data size");
      offset = widen(offset, zip64, "zip64 local offset");
    }
    if ((flags & ENCRYPTION_FLAGS) != 0) {
      throw place.unsupported(ADJUST_FLAGS, "%s is encrypted: flags 0x%04X", quote(name), flags);
    }
    if (method == Zip.IMPLODED && (flags & IMPLODE_FLAGS) != 0) {
      throw place.unsupported(
          ADJUST_FLAGS, "%s cannot be read without its flags 0x%04X", quote(name), flags);
    }
    if (!zip.has(offset, Zip.LOCAL_MAGIC)) {
      throw place.invalid(ADJUST_LOCAL, "%s has no local header at %d", quote(name), offset);
    }
    Local local = Local.read(zip.from(offset));
    ByteSource rest = zip.from(offset + local.headerBytes());
    if (dataBytes > rest.size()) {
      throw rest.at(0)
          .invalid(
              ADJUST_LOCAL, "%s has %d bytes, but %d remain", quote(name), dataBytes, rest.size());
    }
    return new Entry(
        place,
        versionMadeBy,
        versionNeeded,
        method,
        modified,
        crc,
        sizeBytes,
        disk == Zip.MAX_U16 ? 0 : disk,
        internalAttributes,
        externalAttributes,
        name,
        local,
        rest.slice(0, dataBytes));
  }

  String quotedName() {
    return quote(name);
  }

  private static String quote(String name) {
    return TextLine.quote(new String(name.getBytes(ISO_8859_1), UTF_8));
  }

  private static ByteReader zip64Field(ByteSource extra, Place place) throws IOException {
    ByteReader in = new ByteReader(extra.stream(), unused -> place, ADJUST_ZIP64);
    while (!in.atEnd()) {
      int id = in.u16le("extra ID");
      ByteSource field = ByteSource.of(extra.name(), in.bytes(in.u16le("extra size"), "extra"));
      if (id == Zip.ZIP64_EXTRA_ID) {
        return new ByteReader(field.stream(), unused -> place, ADJUST_ZIP64);
      }
    }
    throw place.invalid(ADJUST_ZIP64, "a size or the offset is 0xFFFFFFFF, with no zip64 field");
  }

  private static long widen(long value, ByteReader zip64, String field) throws IOException {
    if (value != Zip.ESCAPE) {
      return value;
    }
    long wide = zip64.u64le(field);
    zip64.require(wide >= 0, ADJUST_ZIP64, "the %s is %s", field, Long.toUnsignedString(wide));
    return wide;
  }
}
