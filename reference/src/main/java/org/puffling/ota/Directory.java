package org.puffling.ota;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.puffling.ota.OtaRule.ADJUST_DIRECTORY;
import static org.puffling.ota.OtaRule.ADJUST_END;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;

/**
 * What a zip's end record says of its central directory. Only the offset is known to be true.
 *
 * @param endOffset where the end record of 22 bytes stands
 * @param zip64 whether the other values come from a zip64 end record
 */
record Directory(long endOffset, boolean zip64, long offset, long sizeBytes, long count) {
  private static final int SEARCH_BYTES = 64 * 1024;

  /** Takes one entry after another. */
  @FunctionalInterface
  interface Visitor {
    void visit(Entry entry) throws IOException;
  }

  /** ADJUST-END: searches from the back, past anything that only looks like an end record. */
  static Directory find(ByteSource zip) throws IOException {
    Directory empty = null;
    for (long last = zip.size() - Zip.END_BYTES; last >= 0; last -= SEARCH_BYTES) {
      long first = Math.max(0, last - SEARCH_BYTES + 1);
      String part =
          new String(zip.bytes(first, (int) (last - first) + Zip.MAGIC_BYTES), ISO_8859_1);
      for (int at = part.length(); (at = part.lastIndexOf(Zip.END_MAGIC, at - 1)) >= 0; ) {
        Directory candidate = read(zip, first + at);
        if (candidate.offset >= 0 && zip.has(candidate.offset, Zip.CENTRAL_MAGIC)) {
          return candidate;
        }
        if (empty == null && candidate.isEmpty()) {
          empty = candidate;
        }
      }
    }
    if (empty == null) {
      throw zip.at(zip.size())
          .invalid(ADJUST_END, "no end record leads to a directory: not a zip, or one cut short");
    }
    return empty;
  }

  private static Directory read(ByteSource zip, long endOffset) throws IOException {
    long locator = endOffset - Zip.LOCATOR_BYTES;
    if (locator >= 0 && zip.has(locator, Zip.LOCATOR_MAGIC)) {
      long end64 = view(zip, locator, Zip.LOCATOR_BYTES).getLong(8);
      if (end64 >= 0 && end64 <= locator - Zip.END64_BYTES && zip.has(end64, Zip.END64_MAGIC)) {
        ByteBuffer end = view(zip, end64, Zip.END64_BYTES);
        return new Directory(endOffset, true, end.getLong(48), end.getLong(40), end.getLong(32));
      }
    }
    ByteBuffer end = view(zip, endOffset, Zip.END_BYTES);
    return new Directory(
        endOffset,
        false,
        Integer.toUnsignedLong(end.getInt(16)),
        Integer.toUnsignedLong(end.getInt(12)),
        end.getChar(10));
  }

  private static ByteBuffer view(ByteSource zip, long offset, int length) throws IOException {
    return ByteBuffer.wrap(zip.bytes(offset, length)).order(LITTLE_ENDIAN);
  }

  /** An empty zip that is stored inside another has the offset 0, and so does not pass. */
  private boolean isEmpty() {
    long recordsOffset = zip64 ? endOffset - Zip.LOCATOR_BYTES - Zip.END64_BYTES : endOffset;
    return count == 0 && sizeBytes == 0 && offset == recordsOffset;
  }

  /** ADJUST-DIRECTORY, and ADJUST-OVERLAP, which needs only a sum and so no memory. */
  void forEach(ByteSource zip, Visitor visitor) throws IOException {
    ByteReader in = new ByteReader(zip.from(offset), ADJUST_DIRECTORY);
    long found = 0;
    long claimedBytes = 0;
    for (; zip.has(offset + in.position(), Zip.CENTRAL_MAGIC); found++) {
      Entry entry = Entry.read(in, zip);
      claimedBytes += entry.local().headerBytes() + entry.data().size();
      if (claimedBytes > zip.size()) {
        throw entry
            .place()
            .invalid(
                OtaRule.ADJUST_OVERLAP,
                "entries overlap: up to %s they take %d bytes of a file of %d",
                entry.quotedName(),
                claimedBytes,
                zip.size());
      }
      visitor.visit(entry);
    }
    if (found != count && in.position() != sizeBytes) {
      throw zip.at(offset + in.position())
          .invalid(
              ADJUST_DIRECTORY,
              "the directory ends after %d entries in %d bytes, not %s in %s",
              found,
              in.position(),
              Long.toUnsignedString(count),
              Long.toUnsignedString(sizeBytes));
    }
  }
}
