package org.puffling.vcdiff;

import static org.puffling.vcdiff.VcdiffRule.VCDIFF_CUSTOM_TABLE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.Place;

/** Reads a custom code table, which is stored as a patch to the default one. */
final class CustomTable {
  private CustomTable() {}

  static CodeTable read(ByteSource stored) throws IOException {
    ByteReader in = new ByteReader(stored, VCDIFF_CUSTOM_TABLE);
    int nearSlots = in.u8("near slots");
    int sameBlocks = in.u8("same blocks");
    ByteSource patch = stored.from(in.position());
    Header header = Header.read(patch, Fields.NONE);
    Place place = patch.at(0);
    if (header.codeTable() != null) {
      throw place.invalid(VCDIFF_CUSTOM_TABLE, "the code table has a code table of its own");
    }
    long missing = CodeTable.BYTES;
    for (WindowReader windows = new WindowReader(patch, header);
        windows.hasNext() && missing >= 0; ) {
      missing -= windows.next().targetLength();
    }
    if (missing != 0) {
      throw place.invalid(
          VCDIFF_CUSTOM_TABLE, "the code table does not have %d bytes", CodeTable.BYTES);
    }
    ByteSource standard = ByteSource.of("the default code table", CodeTable.DEFAULT.bytes());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Vcdiff.apply(standard, patch, bytes);
    return CodeTable.of(bytes.toByteArray(), nearSlots, sameBlocks, place);
  }
}
