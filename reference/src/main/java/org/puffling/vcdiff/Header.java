package org.puffling.vcdiff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.puffling.vcdiff.VcdiffRule.VCDIFF_APPLICATION;
import static org.puffling.vcdiff.VcdiffRule.VCDIFF_CUSTOM_TABLE;
import static org.puffling.vcdiff.VcdiffRule.VCDIFF_HEADER;
import static org.puffling.vcdiff.VcdiffRule.VCDIFF_WINDOW;

import java.io.IOException;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.TextLine;

/**
 * What stands before a patch's first window.
 *
 * @param isVersionS whether the version is open-vcdiff's "S"
 * @param compressor the ID of the secondary compressor
 * @param codeTable the stored form of a custom code table
 * @param application the application header
 * @param length in bytes
 */
record Header(
    boolean isVersionS,
    OptionalInt compressor,
    @Nullable ByteSource codeTable,
    @Nullable ByteSource application,
    long length) {
  static final String MAGIC = "\u00D6\u00C3\u00C4";

  private static final int VCD_DECOMPRESS = 1;
  private static final int VCD_CODETABLE = 2;
  private static final int VCD_APPHEADER = 4;
  private static final int MAX_TEXT_BYTES = 4096;

  /** "target/c" or "target/c/source/c", in which a letter for c names a program like gzip. */
  private static final Pattern UNPACKED =
      Pattern.compile("[^/]*/([A-Z]|[A-Z]/[^/]*/[A-Z]?|/[^/]*/[A-Z])");

  static Header read(ByteSource patch, Fields fields) throws IOException {
    ByteReader in = new ByteReader(patch, VCDIFF_HEADER).explainTo(fields);
    in.skip(MAGIC.length(), "magic");
    in.require(patch.has(0, MAGIC), VCDIFF_HEADER, "the magic is not d6 c3 c4");
    in.explain("magic", "VCD");
    int version = in.u8("version");
    if (version != 0 && version != 'S') {
      throw in.place().unsupported(VCDIFF_HEADER, "the version is %d, not 0 or 83", version);
    }
    int indicator = in.u8("header indicator");
    in.require(indicator < 8, VCDIFF_HEADER, "the header indicator is %d", indicator);
    OptionalInt compressor =
        (indicator & VCD_DECOMPRESS) == 0
            ? OptionalInt.empty()
            : OptionalInt.of(in.u8("compressor"));
    ByteSource codeTable = null;
    if ((indicator & VCD_CODETABLE) != 0) {
      if (patch.has(in.position() + 2, MAGIC)) {
        throw patch
            .at(in.position())
            .unsupported(VCDIFF_CUSTOM_TABLE, "the code table lacks its length, as in open-vcdiff");
      }
      codeTable = counted(patch, in, "code table");
      in.explain("code table", codeTable.size() + " bytes");
    }
    ByteSource application = null;
    if ((indicator & VCD_APPHEADER) != 0) {
      application = counted(patch, in, "application header");
      in.explain("application header", TextLine.quote(text(application)));
    }
    // open-vcdiff writes no window for an empty target, but it writes neither of these fields.
    if (in.atEnd() && (compressor.isPresent() || application != null)) {
      throw patch.at(in.position()).invalid(VCDIFF_WINDOW, "the patch ends before any window");
    }
    return new Header(version == 'S', compressor, codeTable, application, in.position());
  }

  /** Declines a patch that is not between the user's files, but between their unpacked forms. */
  void requireFilesAsTheyAre() throws IOException {
    if (application != null
        && application.size() <= MAX_TEXT_BYTES
        && UNPACKED.matcher(text(application)).matches()) {
      throw application
          .at(0)
          .unsupported(
              VCDIFF_APPLICATION,
              "xdelta3 unpacked the files first (%s); make the patch with xdelta3 -D",
              TextLine.quote(text(application)));
    }
  }

  private static ByteSource counted(ByteSource patch, ByteReader in, String field)
      throws IOException {
    long length = VcdiffInteger.read(in, field + " length");
    in.skip(length, field);
    return patch.slice(in.position() - length, length);
  }

  private static String text(ByteSource application) throws IOException {
    return new String(application.bytes(0, MAX_TEXT_BYTES), UTF_8);
  }
}
