package org.puffling.vcdiff;

import static org.puffling.vcdiff.VcdiffRule.VCDIFF_DJW;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.puffling.io.BulkInputStream;
import org.puffling.io.ByteSource;

/** The plain bytes of a DJW section: sectors, each in one of up to eight Huffman codes. */
final class DjwStream extends BulkInputStream {
  private static final int[] CODE_LENGTHS = {
    0, 4, 5, 6, 7, 8, 9, 10, 3, 11, 2, 12, 13, 1, 14, 15, 16, 17, 18, 19, 20
  };

  private final DjwBits in;
  private final int plainLength;
  private final int sectorBytes;
  private final DjwCode[] tables;
  private final byte[] tableOfSector;
  private int position;

  DjwStream(ByteSource packed, long plainLength) throws IOException {
    // Each byte takes a bit at least. So the patch's own size bounds the list of sectors.
    if (plainLength > 8 * packed.size()) {
      throw packed.at(0).invalid(VCDIFF_DJW, "%d bytes cannot hold %d", packed.size(), plainLength);
    }
    this.plainLength = WindowDecoder.withinLimit(plainLength, "DJW section", packed.at(0));
    in = new DjwBits(packed);
    int tableCount = in.number(3) + 1;
    sectorBytes = tableCount == 1 ? this.plainLength : 5 * (in.number(5) + 1);
    tables = readTables(in, tableCount);
    int sectors = (this.plainLength - 1) / sectorBytes + 1;
    tableOfSector = tableCount == 1 ? new byte[1] : readSelectors(in, tableCount, sectors);
  }

  private static DjwCode[] readTables(DjwBits in, int tableCount) throws IOException {
    DjwCode listCode = new DjwCode(in.numbers(in.number(4) + 7, 4), in);
    DjwList list = new DjwList(listCode, Arrays.stream(CODE_LENGTHS));
    DjwCode[] tables = new DjwCode[tableCount];
    byte[] lengths = new byte[256];
    for (int table = 0; table < tableCount; table++) {
      for (int symbol = 0; symbol < 256; symbol++) {
        // What the table before lacks, this one lacks too, and the list skips it even in a run.
        if (table == 0 || lengths[symbol] != 0) {
          lengths[symbol] = list.next();
        }
      }
      tables[table] = new DjwCode(lengths, in);
    }
    list.finish(in.place());
    return tables;
  }

  private static byte[] readSelectors(DjwBits in, int tableCount, int sectors) throws IOException {
    DjwCode selectorCode = new DjwCode(in.numbers(tableCount + 1, 3), in);
    DjwList list = new DjwList(selectorCode, IntStream.range(0, tableCount));
    byte[] tableOfSector = new byte[sectors];
    for (int sector = 0; sector < sectors; sector++) {
      tableOfSector[sector] = list.next();
    }
    list.finish(in.place());
    return tableOfSector;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    int count = Math.min(length, plainLength - position);
    for (int i = 0; i < count; i++) {
      into[offset + i] = (byte) tables[tableOfSector[position++ / sectorBytes]].read();
    }
    if (position == plainLength && !in.atEnd()) {
      throw in.place().invalid(VCDIFF_DJW, "bytes are left after the last symbol");
    }
    return count == 0 ? -1 : count;
  }
}
