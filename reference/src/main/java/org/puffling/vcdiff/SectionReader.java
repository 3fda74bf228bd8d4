package org.puffling.vcdiff;

import static org.puffling.vcdiff.VcdiffRule.VCDIFF_INSTRUCTIONS;
import static org.puffling.vcdiff.VcdiffRule.VCDIFF_SECONDARY;

import java.io.IOException;
import java.io.InputStream;
import java.util.OptionalInt;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Place;

/** Opens the sections of one kind, window after window, and undoes secondary compression. */
final class SectionReader {
  private static final int DJW = 1;
  private static final int LZMA = 2;
  private static final int FGK = 16;

  private final OptionalInt compressor;
  private final LzmaStream lzma = new LzmaStream();

  SectionReader(OptionalInt compressor) {
    this.compressor = compressor;
  }

  /** A reader of the plain bytes. It has to be read to its end before the next is opened. */
  ByteReader open(Section section) throws IOException {
    ByteSource stored = section.stored();
    if (!section.compressed()) {
      return new ByteReader(stored, VCDIFF_INSTRUCTIONS);
    }
    Place place = stored.at(0);
    if (compressor.isEmpty()) {
      throw place.invalid(
          VCDIFF_SECONDARY, "the %s section is compressed, but by no compressor", section.name());
    }
    ByteReader in = new ByteReader(stored, VCDIFF_SECONDARY);
    long plainLength = VcdiffInteger.read(in, "plain length");
    in.require(plainLength > 0, VCDIFF_SECONDARY, "the plain length is 0");
    ByteSource packed = stored.from(in.position());
    int id = compressor.getAsInt();
    InputStream plain =
        switch (id) {
          case DJW -> new DjwStream(packed, plainLength);
          case LZMA -> lzma.continueWith(packed, plainLength);
          default ->
              throw place.unsupported(
                  VCDIFF_SECONDARY,
                  "compressor %d (%s) is not supported; make the patch with xdelta3 -S lzma",
                  id,
                  id == FGK ? "FGK" : "unknown");
        };
    return new ByteReader(
        plain,
        position -> place.within("byte " + position + " of the " + section.name()),
        VCDIFF_INSTRUCTIONS);
  }
}
