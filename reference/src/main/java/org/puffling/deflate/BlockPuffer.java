package org.puffling.deflate;

import static org.puffling.deflate.BlockCodes.END_OF_BLOCK;
import static org.puffling.deflate.CopyAlphabet.DISTANCES;
import static org.puffling.deflate.CopyAlphabet.LENGTHS;
import static org.puffling.deflate.CopyAlphabet.MAX_LENGTH;
import static org.puffling.deflate.DeflateRule.DEFLATE_COPY;
import static org.puffling.deflate.DeflateRule.DEFLATE_STORED;
import static org.puffling.deflate.DeflateRule.PUFF_LENGTH_258;
import static org.puffling.deflate.DeflateRule.PUFF_PADDING;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.puffling.io.InvalidInputException;

/** Puffs one deflate block. The body comes in steps, since nothing limits a block's length. */
final class BlockPuffer {
  private static final DecodeTable FIXED_LITERAL_LENGTHS =
      new DecodeTable(BlockCodes.FIXED.literalLength());
  private static final DecodeTable FIXED_DISTANCES = new DecodeTable(BlockCodes.FIXED.distance());

  private final BitReader in;
  private final PuffWriter out;

  private boolean isFinal;
  private BlockType type = BlockType.FIXED;
  private BlockCodes codes = BlockCodes.FIXED;
  private DecodeTable literalLengths = FIXED_LITERAL_LENGTHS;
  private DecodeTable distances = FIXED_DISTANCES;
  private @Nullable InvalidInputException loss;

  /** For the block that begins at the next bit of {@code in}. */
  BlockPuffer(BitReader in, PuffWriter out) {
    this.in = in;
    this.out = out;
  }

  /** PUFF-HEADER. */
  void puffHeader() throws IOException {
    isFinal = in.read(1) == 1;
    type = BlockType.of(in.read(2), () -> in.placeOfLast(2));
    out.beginHeader(isFinal, type, type == BlockType.STORED ? padding() : 0);
    if (type == BlockType.DYNAMIC) {
      codes = DynamicTable.puff(in, out);
      literalLengths = new DecodeTable(codes.literalLength());
      distances = new DecodeTable(codes.distance());
    }
    out.endHeader();
  }

  /**
   * Puffs the body up to its end and returns true, or else stops between two runs once the writer
   * holds {@code enoughBytes}.
   */
  boolean puffBody(int enoughBytes) throws IOException {
    if (type == BlockType.STORED) {
      puffStoredBody();
      return true;
    }
    while (out.size() < enoughBytes || out.isInRun()) {
      if (out.size() < enoughBytes) {
        PuffSprint.run(in, literalLengths, distances, out);
      }
      if (puffSymbol()) {
        return true;
      }
    }
    return false;
  }

  /** Puffs a literal, a copy or the end of the block, and returns whether it was the end. */
  boolean puffSymbol() throws IOException {
    int symbol = literalLengths.decode(in);
    if (symbol < END_OF_BLOCK) {
      out.literal(symbol);
    } else if (symbol == END_OF_BLOCK) {
      out.endMark();
    } else {
      puffCopy(symbol);
    }
    return symbol == END_OF_BLOCK;
  }

  boolean isFinal() {
    return isFinal;
  }

  BlockType type() {
    return type;
  }

  BlockCodes codes() {
    return codes;
  }

  /**
   * The first thing so far that is valid deflate but has no puffed form. It is not thrown here, as
   * a search wants to go on to the next block.
   */
  @Nullable InvalidInputException loss() {
    return loss;
  }

  /** An inflater drops the bits before a stored block's LEN. For us they are data. */
  private int padding() throws IOException {
    int count = (int) (-in.bitOffset() & 7);
    int padding = in.read(count);
    if (padding > PuffWriter.MAX_PADDING) {
      loss =
          in.placeOfLast(count)
              .invalid(PUFF_PADDING, "the padding is %d; a puff holds up to 31", padding);
    }
    return padding & PuffWriter.MAX_PADDING;
  }

  private void puffStoredBody() throws IOException {
    int len = in.read(16);
    int nlen = in.read(16);
    if ((len ^ nlen) != 0xFFFF) {
      throw in.placeOfLast(16)
          .invalid(DEFLATE_STORED, "NLEN is 0x%04X, not the inverse of LEN, 0x%04X", nlen, len);
    }
    out.literals(in, len);
    out.endMark();
  }

  /** The distance is not checked against the output so far: an extent may begin in mid-stream. */
  private void puffCopy(int lengthSymbol) throws IOException {
    int length = value(LENGTHS, codes.literalLength(), lengthSymbol);
    if (length == MAX_LENGTH && lengthSymbol != LENGTHS.lastSymbol() && loss == null) {
      loss = in.placeOfLast(5).invalid(PUFF_LENGTH_258, "length 258 is spelled with symbol 284");
    }
    out.copy(length, value(DISTANCES, codes.distance(), distances.decode(in)));
  }

  private int value(CopyAlphabet alphabet, HuffmanCode code, int symbol) throws IOException {
    if (symbol > alphabet.lastSymbol()) {
      throw in.placeOfLast(code.length(symbol))
          .invalid(DEFLATE_COPY, "%s symbol %d has no meaning", code.name(), symbol);
    }
    return alphabet.base(symbol) + in.read(alphabet.extraBits(symbol));
  }
}
