package org.puffling.reloc;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.puffling.reloc.StreamRule.RELOC_MAGIC;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.puffling.io.ByteReader;
import org.puffling.io.TextLine;

/** What the streams share: the magic and the padding. */
final class Streams {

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
}
