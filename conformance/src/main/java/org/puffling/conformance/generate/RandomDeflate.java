package org.puffling.conformance.generate;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.puffling.deflate.BitExtent;
import org.puffling.deflate.PuffExtent;

/**
 * A valid deflate stream from anywhere in the grammar, of which zlib writes only a corner: odd code
 * lengths, padding bits that are set, repeats that cross tables, empty blocks. Some of its blocks
 * are chosen as extents, and it knows what they puff to.
 */
final class RandomDeflate {
  private static final RandomCode FIXED_LITERAL_LENGTH =
      new RandomCode(
          IntStream.range(0, 288).map(s -> s < 144 || s >= 280 ? 8 : s < 256 ? 9 : 7).toArray());
  private static final RandomCode FIXED_DISTANCE =
      new RandomCode(IntStream.range(0, 32).map(symbol -> 5).toArray());

  private final Choices choices;
  private final Bits bits = new Bits();
  private final List<Byte> content = new ArrayList<>();
  private final ByteArrayOutputStream puffed = new ByteArrayOutputStream();
  private final List<PuffExtent> extents = new ArrayList<>();
  private final List<BitExtent> codedBlocks = new ArrayList<>();
  private int gapBitOffset;

  RandomDeflate(Choices choices) {
    this.choices = choices;
    for (boolean isFinal = false; !isFinal; ) {
      isFinal = choices.between(0, 2) == 0;
      addBlock(isFinal);
    }
    padding();
    puffGap(bits.length());
  }

  byte[] stream() {
    return bits.toByteArray();
  }

  /** What the stream inflates to. */
  byte[] content() {
    byte[] bytes = new byte[content.size()];
    IntStream.range(0, bytes.length).forEach(i -> bytes[i] = content.get(i));
    return bytes;
  }

  List<PuffExtent> extents() {
    return extents;
  }

  /** The blocks that a search has to find (SEARCH-BLOCKS). */
  List<BitExtent> codedBlocks() {
    return codedBlocks;
  }

  byte[] puffed() {
    return puffed.toByteArray();
  }

  private void addBlock(boolean isFinal) {
    int bitOffset = bits.length();
    int type = choices.oneOf(List.of(1, 0, 2, 2));
    bits.number(isFinal ? 1 : 0, 1);
    bits.number(type, 2);
    int padding = type == 0 ? padding() : 0;
    byte[] table = {};
    RandomBody body = type == 0 ? storedBody() : RandomBody.coded(choices, content);
    if (type == 1) {
      body.write(FIXED_LITERAL_LENGTH, FIXED_DISTANCE, bits);
    } else if (type == 2) {
      RandomCode literalLength = RandomCode.over(body.usedSymbols(false), 286, 1, 15, choices);
      RandomCode distance = RandomCode.over(body.usedSymbols(true), 30, 0, 15, choices);
      table = RandomTable.spell(literalLength, distance, choices, bits);
      body.write(literalLength, distance, bits);
    }
    if (type != 0 && body.hasPuffedForm()) {
      codedBlocks.add(new BitExtent(bitOffset, bits.length() - bitOffset));
    }
    if (padding < 32 && body.hasPuffedForm() && !choices.oneIn(5)) {
      puffGap(bitOffset);
      int puffByteOffset = puffed.size();
      puffed.write(table.length >> 8);
      puffed.write(table.length);
      puffed.write((isFinal ? 0x80 : 0) | (type << 5) | padding);
      puffed.writeBytes(table);
      puffed.writeBytes(body.puffed());
      addExtent(bitOffset, puffByteOffset);
    }
  }

  private RandomBody storedBody() {
    byte[] bytes = choices.bytes(choices.sized(0, choices.oneIn(20) ? 65_535 : 128));
    bits.number(bytes.length, 16);
    bits.number(~bytes.length, 16);
    bits.bytes(bytes);
    return RandomBody.stored(bytes, content);
  }

  private int padding() {
    int count = bits.bitsToByteBoundary();
    int padding = choices.between(0, (1 << count) - 1);
    bits.number(padding, count);
    return padding;
  }

  /** Ends an extent with the bits so far. It may take in the one before, if they touch. */
  private void addExtent(long bitOffset, long puffByteOffset) {
    int last = extents.size() - 1;
    if (last >= 0 && extents.get(last).deflate().bitEnd() == bitOffset && choices.oneIn(2)) {
      PuffExtent previous = extents.remove(last);
      bitOffset = previous.deflate().bitOffset();
      puffByteOffset = previous.puffByteOffset();
    }
    BitExtent deflate = new BitExtent(bitOffset, bits.length() - bitOffset);
    extents.add(new PuffExtent(deflate, puffByteOffset, puffed.size() - puffByteOffset));
    gapBitOffset = bits.length();
  }

  /** EXTENT-GAP. */
  private void puffGap(int bitEnd) {
    for (int start = gapBitOffset; start < bitEnd; start = (start | 7) + 1) {
      puffed.write(bits.numberAt(start, Math.min(bitEnd, (start | 7) + 1)));
    }
  }
}
