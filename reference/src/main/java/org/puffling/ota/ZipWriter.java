package org.puffling.ota;

import static org.puffling.ota.Zip.ESCAPE;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.LongStream;
import org.puffling.io.ByteSource;
import org.puffling.io.Spool;

/** Writes the headers of ADJUST-OUTPUT, and those of ADJUST-LARGE where a value needs them. */
final class ZipWriter implements Closeable {
  private static final int ZIP64_VERSION = 45;
  private static final int NO_FLAGS = 0;

  private final OutputStream out;
  private final Spool directory = new Spool();
  private long offset;
  private long count;

  ZipWriter(OutputStream out) {
    this.out = out;
  }

  /** Writes a local header, after which the caller writes {@code dataBytes} bytes. */
  void begin(Entry entry, int method, long dataBytes) throws IOException {
    long sizeBytes = entry.sizeBytes();
    // A local zip64 field has both sizes or none; a central one has just what does not fit.
    boolean large = Math.max(sizeBytes, dataBytes) >= ESCAPE;
    byte[] localExtra = large ? zip64Field(sizeBytes, dataBytes) : new byte[0];
    byte[] centralExtra =
        zip64Field(LongStream.of(sizeBytes, dataBytes, offset).filter(n -> n >= ESCAPE).toArray());
    byte[] local =
        new RecordBuilder()
            .text(Zip.LOCAL_MAGIC)
            .u16(version(entry.local().versionNeeded(), localExtra))
            .u16(NO_FLAGS)
            .u16(method)
            .u32(entry.local().modified())
            .u32(entry.crc())
            .u32(large ? ESCAPE : dataBytes)
            .u32(large ? ESCAPE : sizeBytes)
            .u16(entry.name().length())
            .u16(localExtra.length)
            .text(entry.name())
            .bytes(localExtra)
            .toBytes();
    out.write(local);
    directory.write(
        new RecordBuilder()
            .text(Zip.CENTRAL_MAGIC)
            .u16(entry.versionMadeBy())
            .u16(version(entry.versionNeeded(), centralExtra))
            .u16(NO_FLAGS)
            .u16(method)
            .u32(entry.modified())
            .u32(entry.crc())
            .u32(Math.min(dataBytes, ESCAPE))
            .u32(Math.min(sizeBytes, ESCAPE))
            .u16(entry.name().length())
            .u16(centralExtra.length)
            .u16(0) // comment length
            .u16(entry.disk())
            .u16(entry.internalAttributes())
            .u32(entry.externalAttributes())
            .u32(Math.min(offset, ESCAPE))
            .text(entry.name())
            .bytes(centralExtra)
            .toBytes());
    offset += local.length + dataBytes;
    count++;
  }

  /** Writes the directory and the end records. {@code input} is the directory of {@code zip}. */
  void finish(ByteSource zip, Directory input) throws IOException {
    directory.content("directory").copyTo(out);
    long sizeBytes = directory.size();
    boolean large = count > Zip.MAX_U16 || Math.max(sizeBytes, offset) >= ESCAPE;
    RecordBuilder end = new RecordBuilder();
    if (large) {
      end.text(Zip.END64_MAGIC).u64(Zip.END64_BYTES - 12).u16(ZIP64_VERSION).u16(ZIP64_VERSION);
      end.u32(0).u32(0).u64(count).u64(count).u64(sizeBytes).u64(offset);
      end.text(Zip.LOCATOR_MAGIC).u32(0).u64(offset + sizeBytes).u32(1);
    }
    end.text(Zip.END_MAGIC);
    if (large || input.zip64()) {
      end.u16(0).u16(0).u16(Math.min(count, Zip.MAX_U16)).u16(Math.min(count, Zip.MAX_U16));
    } else { // The two disk numbers and the two counts stay, right or wrong.
      end.bytes(zip.bytes(input.endOffset() + Zip.MAGIC_BYTES, 8));
    }
    out.write(end.u32(Math.min(sizeBytes, ESCAPE)).u32(Math.min(offset, ESCAPE)).u16(0).toBytes());
  }

  private static byte[] zip64Field(long... values) {
    RecordBuilder field = new RecordBuilder();
    if (values.length > 0) {
      field.u16(Zip.ZIP64_EXTRA_ID).u16((long) Long.BYTES * values.length);
      LongStream.of(values).forEach(field::u64);
    }
    return field.toBytes();
  }

  private static int version(int needed, byte[] zip64Field) {
    return zip64Field.length == 0 ? needed : Math.max(needed, ZIP64_VERSION);
  }

  @Override
  public void close() throws IOException {
    directory.close();
  }
}
