package org.puffling.deflate;

import static org.puffling.deflate.BlockCodes.END_OF_BLOCK;
import static org.puffling.deflate.CopyAlphabet.DISTANCES;
import static org.puffling.deflate.CopyAlphabet.LENGTHS;
import static org.puffling.deflate.CopyAlphabet.MAX_DISTANCE;
import static org.puffling.deflate.DeflateRule.EXTENT_LENGTHS;
import static org.puffling.deflate.DeflateRule.HUFF_CODE;
import static org.puffling.deflate.DeflateRule.PUFF_COPY;
import static org.puffling.deflate.DeflateRule.PUFF_HEADER;
import static org.puffling.deflate.DeflateRule.PUFF_PADDING;
import static org.puffling.deflate.DeflateRule.PUFF_STORED;
import static org.puffling.deflate.PuffWriter.END_MARK_LENGTH;
import static org.puffling.deflate.PuffWriter.LONG_COPY;
import static org.puffling.deflate.PuffWriter.LONG_RUN;
import static org.puffling.deflate.PuffWriter.MAX_PADDING;
import static org.puffling.deflate.PuffWriter.MIN_LONG_COPY_LENGTH;
import static org.puffling.deflate.PuffWriter.MIN_LONG_RUN_COUNT;
import static org.puffling.deflate.PuffWriter.MIN_SHORT_COPY_LENGTH;
import static org.puffling.deflate.PuffWriter.SHORT_COPY;

import java.io.IOException;
import org.puffling.io.ByteReader;

/** Turns puffed extents back into the bits that they came from. */
final class Huffer {
  private static final int MAX_STORED_BYTES = 0xFFFF;

  private final ByteReader in;
  private final BitWriter out;

  Huffer(ByteReader in, BitWriter out) {
    this.in = in;
    this.out = out;
  }

  /** Huffs the extent at whose start both the reader and the writer stand. */
  void huff(PuffExtent extent) throws IOException {
    while (in.position() < extent.puffByteEnd()) {
      huffBlock(extent.puffByteEnd());
    }
    requireInside(in.position() == extent.puffByteEnd(), extent.puffByteEnd());
    long bitLength = out.bitOffset() - extent.deflate().bitOffset();
    if (bitLength != extent.deflate().bitLength()) {
      throw in.place()
          .invalid(
              EXTENT_LENGTHS,
              "the puff extent that ends here huffs to %d bits, not %d",
              bitLength,
              extent.deflate().bitLength());
    }
  }

  private void huffBlock(long puffByteEnd) throws IOException {
    int headerBytes = in.u16be("header length - 1") + 1;
    long headerStart = in.position();
    int first = in.u8("final, type and padding");
    BlockType type = BlockType.of((first >> 5) & 3, in::place);
    out.write(first >> 7, 1);
    out.write(type.number, 2);
    huffPadding(first & MAX_PADDING, type == BlockType.STORED ? (int) (-out.bitOffset() & 7) : 0);
    BlockCodes codes = type == BlockType.DYNAMIC ? DynamicTable.huff(in, out) : BlockCodes.FIXED;
    long foundBytes = in.position() - headerStart;
    if (foundBytes != headerBytes) {
      throw in.place()
          .invalid(PUFF_HEADER, "a header of %d bytes claims to have %d", foundBytes, headerBytes);
    }
    if (type == BlockType.STORED) {
      huffStoredBody();
    } else {
      huffBody(codes, puffByteEnd);
    }
  }

  private void huffPadding(int padding, int bitCount) throws IOException {
    if (padding >> bitCount != 0) {
      throw in.place()
          .invalid(PUFF_PADDING, "the padding %d does not fit in %d bits", padding, bitCount);
    }
    out.write(padding, bitCount);
  }

  private void huffStoredBody() throws IOException {
    int first = firstByte();
    int len = first < SHORT_COPY ? runCount(first) : 0;
    in.require(len <= MAX_STORED_BYTES, PUFF_STORED, "a stored block has %d bytes", len);
    out.write(len, 16);
    out.write(len ^ 0xFFFF, 16);
    if (len > 0) {
      in.copy(len, out.wholeBytes(), "literals");
      in.end("literals", len);
      first = firstByte();
    }
    in.require(
        first == LONG_COPY && copyLength(first) == END_MARK_LENGTH,
        PUFF_STORED,
        "a stored block has an item that begins with 0x%02X where its end mark belongs",
        first);
    in.explain("end mark", "");
  }

  private void huffBody(BlockCodes codes, long puffByteEnd) throws IOException {
    HuffmanCode literalLength = codes.literalLength();
    while (true) {
      requireInside(in.position() < puffByteEnd, puffByteEnd);
      // The extent's last byte is left over, so that an item still follows.
      in.skipBuffered(HuffSprint.run(in.buffered(puffByteEnd - 1 - in.position()), codes, out));
      int first = firstByte();
      if (first < SHORT_COPY) {
        int count = runCount(first);
        in.begin();
        for (int i = 0; i < count; i++) {
          huffSymbol(literalLength, in.nextByte("literals"));
        }
        in.end("literals", count);
        continue;
      }
      int length = copyLength(first);
      if (length == END_MARK_LENGTH) {
        in.explain("end mark", "");
        huffSymbol(literalLength, END_OF_BLOCK);
        return;
      }
      in.end("copy length", length);
      huffValue(LENGTHS, literalLength, length);
      huffValue(DISTANCES, codes.distance(), copyDistance());
    }
  }

  private int firstByte() throws IOException {
    in.begin();
    return in.nextByte("literal run, copy or end mark");
  }

  private int runCount(int first) throws IOException {
    int count = first == LONG_RUN ? MIN_LONG_RUN_COUNT + nextU16("literal count") : first + 1;
    in.end("literal run", count);
    return count;
  }

  private int copyLength(int first) throws IOException {
    int length =
        first == LONG_COPY
            ? MIN_LONG_COPY_LENGTH + in.nextByte("copy length")
            : MIN_SHORT_COPY_LENGTH + first - SHORT_COPY;
    if (length > END_MARK_LENGTH) {
      throw in.place().invalid(PUFF_COPY, "the copy length is %d, above 258", length);
    }
    return length;
  }

  private int copyDistance() throws IOException {
    in.begin();
    int distance = nextU16("copy distance") + 1;
    if (distance > MAX_DISTANCE) {
      throw in.place().invalid(PUFF_COPY, "the copy distance is %d, above 32768", distance);
    }
    in.end("copy distance", distance);
    return distance;
  }

  private int nextU16(String field) throws IOException {
    return (in.nextByte(field) << 8) | in.nextByte(field);
  }

  private void huffValue(CopyAlphabet alphabet, HuffmanCode code, int value) throws IOException {
    int symbol = alphabet.symbolOf(value);
    huffSymbol(code, symbol);
    out.write(value - alphabet.base(symbol), alphabet.extraBits(symbol));
  }

  private void huffSymbol(HuffmanCode code, int symbol) throws IOException {
    int length = code.length(symbol);
    if (length == 0) {
      throw in.place().invalid(HUFF_CODE, "%s symbol %d has no code", code.name(), symbol);
    }
    out.write(code.sentBits(symbol), length);
  }

  private void requireInside(boolean holds, long puffByteEnd) throws IOException {
    if (!holds) {
      throw in.place()
          .invalid(EXTENT_LENGTHS, "a block runs past the puff extent's end at %d", puffByteEnd);
    }
  }
}
