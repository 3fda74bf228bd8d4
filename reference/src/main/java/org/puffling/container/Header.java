package org.puffling.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.puffling.container.ContainerRule.GZIP_HEADER;
import static org.puffling.container.ContainerRule.ZIP_ENCRYPTED;
import static org.puffling.container.ContainerRule.ZIP_METHOD;
import static org.puffling.container.ContainerRule.ZLIB_HEADER;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.puffling.io.ByteReader;
import org.puffling.io.UnsupportedInputException;

/**
 * What a container's header says of the data after it.
 *
 * @param isCompressed false for a zip entry that is stored
 * @param obstacle why the data is not deflate that we can read
 */
record Header(String name, boolean isCompressed, @Nullable UnsupportedInputException obstacle) {
  private static final int DEFLATE_METHOD = 8;
  private static final int MAX_KEPT_TEXT_BYTES = 1024;

  /** Reads the header at whose first byte {@code in} stands. */
  static Header read(FileType container, ByteReader in) throws IOException {
    return switch (container) {
      case GZIP -> gzip(in);
      case ZLIB -> zlib(in);
      case ZIP -> zip(in);
      default -> new Header("", true, null);
    };
  }

  /** ZLIB-HEADER, for the first two bytes of a file. */
  static boolean isZlib(int cmf, int flg) {
    return (cmf & 0x0F) == DEFLATE_METHOD && cmf >> 4 <= 7 && (256 * cmf + flg) % 31 == 0;
  }

  private static Header zlib(ByteReader in) throws IOException {
    int cmf = in.u8("CMF");
    int flg = in.u8("FLG");
    in.require(isZlib(cmf, flg), ZLIB_HEADER, "0x%02X%02X is no zlib header", cmf, flg);
    if ((flg & 0x20) != 0) {
      in.u32be("DICTID"); // Puffing follows no copy, so it does not need the dictionary.
    }
    return new Header("", true, null);
  }

  private static Header gzip(ByteReader in) throws IOException {
    in.u8("ID1");
    in.u8("ID2");
    in.u8("CM");
    int flags = in.u8("FLG");
    in.require(flags < 0x20, GZIP_HEADER, "the flags 0x%02X have a reserved bit set", flags);
    in.u32le("MTIME");
    in.u8("XFL");
    in.u8("OS");
    if ((flags & 0x04) != 0) {
      extraField(in, in.u16le("XLEN"));
    }
    String name = (flags & 0x08) != 0 ? zeroEndedText(in, "name") : "";
    if ((flags & 0x10) != 0) {
      zeroEndedText(in, "comment");
    }
    if ((flags & 0x02) != 0) {
      in.u16le("header CRC");
    }
    return new Header(name, true, null);
  }

  /** The sizes are read but not used: they may be in a data descriptor or a zip64 field instead. */
  private static Header zip(ByteReader in) throws IOException {
    in.explain("signature", in.bytes(4, "signature"));
    in.u16le("version needed");
    UnsupportedInputException obstacle = null;
    if ((in.u16le("flags") & 1) != 0) {
      obstacle = in.place().unsupported(ZIP_ENCRYPTED, "flag bit 0 says the entry is encrypted");
    }
    int method = in.u16le("method");
    if (method != 0 && method != DEFLATE_METHOD && obstacle == null) {
      obstacle = in.place().unsupported(ZIP_METHOD, "the method is %d, not deflate", method);
    }
    in.u16le("time");
    in.u16le("date");
    in.u32le("CRC-32");
    in.u32le("compressed size");
    in.u32le("uncompressed size");
    int nameBytes = in.u16le("name length");
    int extraBytes = in.u16le("extra length");
    byte[] name = in.bytes(nameBytes, "name");
    String text = new String(name, 0, Math.min(nameBytes, MAX_KEPT_TEXT_BYTES), UTF_8);
    in.explain("name", text);
    extraField(in, extraBytes);
    return new Header(text, method != 0, obstacle);
  }

  private static void extraField(ByteReader in, int byteCount) throws IOException {
    in.explain("extra field", in.bytes(byteCount, "extra field"));
  }

  private static String zeroEndedText(ByteReader in, String field) throws IOException {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    in.begin();
    for (int next = in.nextByte(field); next != 0; next = in.nextByte(field)) {
      if (kept.size() < MAX_KEPT_TEXT_BYTES) {
        kept.write(next);
      }
    }
    in.explain(field, kept.toString(ISO_8859_1));
    return kept.toString(ISO_8859_1);
  }
}
