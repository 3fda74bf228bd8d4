package org.puffling.vcdiff;

import static org.puffling.vcdiff.VcdiffRule.VCDIFF_LZMA;

import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;

/** Checks what lies around the LZMA data of a section: the two .xz headers, and the chunks. */
final class XzFrame {
  static final int HEADER_BYTES = 24;

  /** A stream header with no check, and the start of a block header for LZMA2 alone. */
  private static final byte[] START = HexFormat.of().parseHex("fd377a585a000000ff12d94102002101");

  private static final int BLOCK_HEADER_OFFSET = 12;
  private static final int MAX_DICTIONARY_CODE = 40;

  private XzFrame() {}

  /** Reads the headers, and returns the size that they claim for the dictionary. */
  static long dictionaryBytes(ByteSource section) throws IOException {
    ByteReader in = new ByteReader(section, VCDIFF_LZMA);
    in.require(
        Arrays.equals(in.bytes(START.length, "xz headers"), START),
        VCDIFF_LZMA,
        "the section does not begin with the .xz headers that xdelta3 writes");
    int code = in.u8("dictionary size");
    in.require(code <= MAX_DICTIONARY_CODE, VCDIFF_LZMA, "the dictionary's size code is %d", code);
    in.begin();
    long padding = in.nextLittleEndian(3, "padding");
    in.require(padding == 0, VCDIFF_LZMA, "the header's padding is %d, not 0", padding);
    CRC32 crc = new CRC32();
    crc.update(section.bytes(BLOCK_HEADER_OFFSET, 8));
    in.require(in.u32le("CRC-32") == crc.getValue(), VCDIFF_LZMA, "the header's CRC-32 is wrong");
    return (2L | (code & 1)) << (code / 2 + 11);
  }

  /** Requires whole chunks that announce {@code plainLength} bytes in all. */
  static void requireWholeChunks(ByteSource chunks, long plainLength) throws IOException {
    ByteReader in = new ByteReader(chunks, VCDIFF_LZMA);
    long total = 0;
    while (!in.atEnd()) {
      int control = in.u8("chunk control");
      boolean stored = control == 1 || control == 2;
      in.require(stored || control >= 0x80, VCDIFF_LZMA, "a chunk's control byte is %d", control);
      int length = in.u16be("chunk length") + 1;
      if (stored) {
        total += length;
        in.skip(length, "chunk");
      } else {
        total += ((control & 0x1F) << 16) + length;
        int propertyBytes = control >= 0xC0 ? 1 : 0;
        in.skip(in.u16be("chunk's packed length") + 1L + propertyBytes, "chunk");
      }
    }
    if (total != plainLength) {
      throw chunks
          .at(0)
          .invalid(VCDIFF_LZMA, "the chunks hold %d bytes, not %d", total, plainLength);
    }
  }
}
