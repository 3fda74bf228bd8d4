package org.puffling.deflate;

import static org.puffling.deflate.DeflateRule.EXTENT_GAP;

import java.io.IOException;
import java.io.OutputStream;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;

/**
 * The bits of a file before, between or after its extents (EXTENT-GAP). Puffed, it has one byte for
 * each byte that holds any of its bits, with those bits moved to the bottom. A gap from bit 3 to
 * bit 18 becomes three bytes:
 *
 * <pre>
 * file    edcba...  mlkjihgf  ......on
 * puffed  000edcba  mlkjihgf  000000on
 * </pre>
 */
record Gap(long bitOffset, long bitEnd) {
  static Gap between(BitExtent previous, BitExtent next) {
    return new Gap(/* bitOffset= */ previous.bitEnd(), /* bitEnd= */ next.bitOffset());
  }

  /** The length of the puffed gap. */
  long byteLength() {
    return bitOffset == bitEnd ? 0 : (bitEnd + 7) / 8 - bitOffset / 8;
  }

  /** Reads {@code length} bytes, at least one, of the puffed gap from byte {@code index} on. */
  void read(ByteSource file, long index, byte[] into, int offset, int length) throws IOException {
    file.read(bitOffset / 8 + index, into, offset, length);
    into[offset] = puffedByte(index, into[offset]);
    if (length > 1) {
      into[offset + length - 1] = puffedByte(index + length - 1, into[offset + length - 1]);
    }
  }

  void puff(ByteSource file, OutputStream out) throws IOException {
    new ByteSource(file.name(), byteLength()) {
      @Override
      public void read(long index, byte[] into, int offset, int length) throws IOException {
        Gap.this.read(file, index, into, offset, length);
      }
    }.copyTo(out);
  }

  void huff(ByteReader in, BitWriter out) throws IOException {
    long byteLength = byteLength();
    if (byteLength > 0) {
      huffEdgeByte(0, in, out);
    }
    if (byteLength > 2) {
      in.copy(byteLength - 2, out.wholeBytes(), "gap");
      in.end("gap bytes", byteLength - 2);
    }
    if (byteLength > 1) {
      huffEdgeByte(byteLength - 1, in, out);
    }
  }

  private byte puffedByte(long index, byte fileByte) {
    int ownBits = (fileByte & 0xFF) >> (int) (firstBitIn(index) % 8);
    return (byte) (ownBits & ((1 << bitCountIn(index)) - 1));
  }

  private void huffEdgeByte(long index, ByteReader in, BitWriter out) throws IOException {
    int bitCount = bitCountIn(index);
    int value = in.u8("gap");
    if (value >> bitCount != 0) {
      throw in.place()
          .invalid(EXTENT_GAP, "the gap byte 0x%02X stands for only %d bits", value, bitCount);
    }
    out.write(value, bitCount);
  }

  private long firstBitIn(long index) {
    return Math.max(bitOffset, 8 * (bitOffset / 8 + index));
  }

  private int bitCountIn(long index) {
    return (int) (Math.min(bitEnd, 8 * (bitOffset / 8 + index + 1)) - firstBitIn(index));
  }
}
