package org.puffling.reloc;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.puffling.reloc.StreamRule.RELOC_LIMIT;
import static org.puffling.reloc.StreamRule.RELOC_MAGIC;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.puffling.io.ByteReader;
import org.puffling.io.TextLine;
import org.puffling.io.UnsupportedInputException;

/** What the streams share: the magic, the padding and the limit. */
final class Streams {
  /** RELOC-LIMIT. A few bytes of a stream can stand for any number of relocations. */
  static final int MAX_RELOCATIONS = 1 << 23;

  private Streams() {}

  static ByteArrayOutputStream begin(String magic) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(magic.getBytes(US_ASCII));
    return out;
  }

  /** The padding is to four bytes even where words have eight. */
  static byte[] padded(ByteArrayOutputStream out) {
    out.writeBytes(new byte[Math.floorMod(-out.size(), 4)]);
    return out.toByteArray();
  }

  static void readMagic(ByteReader in, String magic) throws IOException {
    String found = new String(in.bytes(magic.length(), "magic"), US_ASCII);
    in.require(
        found.equals(magic),
        RELOC_MAGIC,
        "the magic is %s, not '%s'",
        TextLine.quote(found),
        magic);
    in.explain("magic", magic);
  }

  /** Adds a relocation that has just been read, within the limit. */
  static void add(ByteReader in, List<Relocation> list, Relocation entry)
      throws UnsupportedInputException {
    requireRoom(in, list, 1);
    list.add(entry);
  }

  /** Stops unless {@code more}, which is unsigned, relocations can join {@code list}. */
  static void requireRoom(ByteReader in, List<Relocation> list, long more)
      throws UnsupportedInputException {
    if (Long.compareUnsigned(more, MAX_RELOCATIONS - list.size()) > 0) {
      throw in.place()
          .unsupported(
              RELOC_LIMIT,
              "%s relocations after %d are past the limit of %d",
              Long.toUnsignedString(more),
              list.size(),
              MAX_RELOCATIONS);
    }
  }
}
