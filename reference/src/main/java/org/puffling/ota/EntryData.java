package org.puffling.ota;

import static org.puffling.ota.OtaRule.ADJUST_CRC;
import static org.puffling.ota.OtaRule.ADJUST_DATA;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.puffling.io.InvalidInputException;

/** Unpacks stored and deflated entries, and holds them to their size and CRC. */
final class EntryData implements AutoCloseable {
  private static final int BUFFER_BYTES = 64 * 1024;

  private final Inflater inflater = new Inflater(/* nowrap= */ true);
  private final byte[] packed = new byte[BUFFER_BYTES];
  private final byte[] unpacked = new byte[BUFFER_BYTES];

  /** Writes the content of {@code entry}, whose method is 0 or 8. */
  void unpack(Entry entry, OutputStream out) throws IOException {
    CheckedOutputStream checked = new CheckedOutputStream(out, new CRC32());
    long sizeBytes = entry.data().size();
    // Some writers mark an empty file as deflated, and give it no stream at all.
    if (entry.method() == Zip.STORED || sizeBytes == 0) {
      entry.data().copyTo(checked);
    } else {
      sizeBytes = inflate(entry, checked);
    }
    if (sizeBytes != entry.sizeBytes()) {
      throw fault(entry, "holds " + sizeBytes + " bytes, not " + entry.sizeBytes());
    }
    long crc = checked.getChecksum().getValue();
    if (crc != entry.crc()) {
      throw entry
          .data()
          .at(0)
          .invalid(
              ADJUST_CRC, "%s has the CRC %08x, not %08x", entry.quotedName(), crc, entry.crc());
    }
  }

  private long inflate(Entry entry, OutputStream out) throws IOException {
    InputStream in = entry.data().stream();
    inflater.reset();
    while (!inflater.finished()) {
      int count;
      try {
        count = inflater.inflate(unpacked);
      } catch (DataFormatException e) {
        throw fault(entry, "does not inflate: " + e.getMessage());
      }
      if (inflater.getBytesWritten() > entry.sizeBytes()) {
        throw fault(entry, "holds more than " + entry.sizeBytes() + " bytes");
      }
      out.write(unpacked, 0, count);
      // zlib may have taken all input and still owe output, so it is fed only once it gives none.
      if (count == 0 && inflater.needsInput() && !inflater.finished()) {
        int read = in.read(packed);
        if (read < 0) {
          throw fault(entry, "ends inside its deflate stream");
        }
        inflater.setInput(packed, 0, read);
      }
    }
    return inflater.getBytesWritten();
  }

  private static InvalidInputException fault(Entry entry, String detail) {
    return entry.data().at(0).invalid(ADJUST_DATA, "%s %s", entry.quotedName(), detail);
  }

  @Override
  public void close() {
    inflater.end();
  }
}
