package org.puffling.conformance.corpus;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Checksum;
import org.puffling.container.DeflateStream;
import org.puffling.container.FileType;
import org.puffling.io.ByteSource;

/** The checksums and sizes that a file states. They show damage that still decodes. */
final class StatedChecksums {
  static final String ZIP_ENTRY = "PK\3\4";

  private static final String ZIP_DESCRIPTOR = "PK\7\10";
  private static final String ZIP_END = "PK\5\6";
  private static final int MAX_ZIP_END_BYTES = 22 + 0xFFFF;
  private static final long U32_MAX = 0xFFFF_FFFFL;

  private final ByteSource file;

  /** Stored entries may nest, so a file full of false headers could take quadratic time. */
  private long storedBytesLeft;

  StatedChecksums(ByteSource file) {
    this.file = file;
    this.storedBytesLeft = 8 * file.size();
  }

  static Checksum checksumFor(DeflateStream stream) {
    return stream.container() == FileType.ZLIB ? new Adler32() : new CRC32();
  }

  boolean needsDictionary(DeflateStream stream) throws IOException {
    return stream.container() == FileType.ZLIB && hasBit(stream.headerByteOffset() + 1, 5);
  }

  boolean hasZipEnd() throws IOException {
    byte[] tail = file.bytes(Math.max(0, file.size() - MAX_ZIP_END_BYTES), MAX_ZIP_END_BYTES);
    return new String(tail, ISO_8859_1).contains(ZIP_END);
  }

  /** What is wrong with a whole stream that inflates to {@code size} bytes with that checksum. */
  Optional<String> faultOf(DeflateStream stream, long checksum, long size) throws IOException {
    long end = stream.byteEnd();
    return switch (stream.container()) {
      case ZLIB -> fault("Adler-32", end, BIG_ENDIAN, checksum);
      case GZIP -> {
        Optional<String> sizeFault = fault("size", end + 4, LITTLE_ENDIAN, size & U32_MAX);
        yield fault("CRC-32", end, LITTLE_ENDIAN, checksum).or(() -> sizeFault);
      }
      case ZIP -> {
        long descriptor = file.has(end, ZIP_DESCRIPTOR) ? end + 4 : end; // The mark is optional.
        long position = hasDescriptor(stream) ? descriptor : stream.headerByteOffset() + 14;
        yield fault("CRC-32", position, LITTLE_ENDIAN, checksum);
      }
      default -> Optional.empty();
    };
  }

  /** What is wrong with a stored zip entry, if its header says where it ends. */
  Optional<String> faultOfStored(DeflateStream entry) throws IOException {
    long size = u32(entry.headerByteOffset() + 18, LITTLE_ENDIAN);
    if (hasDescriptor(entry) || size == U32_MAX) {
      return Optional.empty();
    } else if (size > file.size() - entry.byteOffset()) {
      return Optional.of("the file ends inside its " + size + " bytes");
    } else if (size > storedBytesLeft) {
      return Optional.empty();
    }
    storedBytesLeft -= size;
    Checksum crc = new CRC32();
    file.slice(entry.byteOffset(), size)
        .copyTo(new CheckedOutputStream(OutputStream.nullOutputStream(), crc));
    return faultOf(entry, crc.getValue(), size);
  }

  private Optional<String> fault(String field, long position, ByteOrder order, long actual)
      throws IOException {
    if (position + 4 > file.size()) {
      return Optional.of("the file ends before the " + field + " does");
    }
    long stated = u32(position, order);
    return stated == actual
        ? Optional.empty()
        : Optional.of(
            "the %s at byte %s is 0x%08X, but the data has 0x%08X"
                .formatted(field, position, stated, actual));
  }

  private boolean hasDescriptor(DeflateStream entry) throws IOException {
    return hasBit(entry.headerByteOffset() + 6, 3);
  }

  private boolean hasBit(long position, int bit) throws IOException {
    return ((file.bytes(position, 1)[0] >> bit) & 1) != 0;
  }

  private long u32(long position, ByteOrder order) throws IOException {
    return Integer.toUnsignedLong(ByteBuffer.wrap(file.bytes(position, 4)).order(order).getInt());
  }
}
