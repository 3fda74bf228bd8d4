package org.puffling.deflate;

import static org.puffling.deflate.CodeLengths.REPEAT_FEW_ZEROS;
import static org.puffling.deflate.CodeLengths.REPEAT_MANY_ZEROS;
import static org.puffling.deflate.CodeLengths.REPEAT_PREVIOUS;
import static org.puffling.deflate.DeflateRule.HUFF_CODE;
import static org.puffling.deflate.DeflateRule.PUFF_TABLE;

import java.io.IOException;
import java.util.function.Supplier;
import org.puffling.io.ByteReader;
import org.puffling.io.Place;

/**
 * Puffs and huffs the table of a dynamic block (DEFLATE-TABLE, PUFF-TABLE). An encoder can spell
 * the same code lengths in many ways, so the puffed table keeps every symbol as it was sent.
 */
final class DynamicTable {
  /** The order in which the lengths of the code-length code are sent. */
  private static final int[] SENT_ORDER = {
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15
  };

  /** By code-length symbol: its puffed byte, to which its extra bits are added. */
  private static final int[] PUFFED_BASE = {
    0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 20, 28
  };

  private static final int MAX_PUFFED_SYMBOL = 155;

  private DynamicTable() {}

  static BlockCodes puff(BitReader in, PuffWriter out) throws IOException {
    Supplier<Place> place = () -> in.place(in.bitOffset());
    int hlit = in.read(5);
    int hdist = in.read(5);
    CodeLengths lengths = new CodeLengths(hlit, hdist, place);
    int hclen = in.read(4);
    out.headerByte(hlit);
    out.headerByte(hdist);
    out.headerByte(hclen);

    byte[] codeLengths = new byte[SENT_ORDER.length];
    for (int index = 0; index < hclen + 4; index += 2) {
      int first = in.read(3);
      int second = 0;
      codeLengths[SENT_ORDER[index]] = (byte) first;
      if (index + 1 < hclen + 4) {
        second = in.read(3);
        codeLengths[SENT_ORDER[index + 1]] = (byte) second;
      }
      out.headerByte((first << 4) | second);
    }

    DecodeTable code = new DecodeTable(new HuffmanCode("code-length", codeLengths, place));
    while (!lengths.isComplete()) {
      int symbol = code.decode(in);
      int extra = in.read(CodeLengths.extraBits(symbol));
      lengths.add(symbol, extra);
      out.headerByte(PUFFED_BASE[symbol] + extra);
    }
    return lengths.codes();
  }

  static BlockCodes huff(ByteReader in, BitWriter out) throws IOException {
    int hlit = in.u8("HLIT");
    out.write(hlit & 0x1F, 5);
    int hdist = in.u8("HDIST");
    out.write(hdist & 0x1F, 5);
    CodeLengths lengths = new CodeLengths(hlit, hdist, in::place);
    int hclen = in.u8("HCLEN");
    in.require(hclen <= 15, PUFF_TABLE, "HCLEN is %d, above 15", hclen);
    out.write(hclen, 4);

    byte[] codeLengths = new byte[SENT_ORDER.length];
    for (int index = 0; index < hclen + 4; index += 2) {
      int pair = in.u8("lengths of the code-length code");
      boolean hasSecond = index + 1 < hclen + 4;
      if ((pair & (hasSecond ? 0x88 : 0x8F)) != 0) {
        throw in.place().invalid(PUFF_TABLE, "the byte 0x%02X has a stray bit set", pair);
      }
      codeLengths[SENT_ORDER[index]] = (byte) (pair >> 4);
      out.write(pair >> 4, 3);
      if (hasSecond) {
        codeLengths[SENT_ORDER[index + 1]] = (byte) (pair & 7);
        out.write(pair & 7, 3);
      }
    }

    HuffmanCode code = new HuffmanCode("code-length", codeLengths, in::place);
    while (!lengths.isComplete()) {
      int puffed = in.u8("code-length symbol");
      if (puffed > MAX_PUFFED_SYMBOL) {
        throw in.place().invalid(PUFF_TABLE, "the code-length byte is %d, above 155", puffed);
      }
      int symbol = symbolOf(puffed);
      int extra = puffed - PUFFED_BASE[symbol];
      if (code.length(symbol) == 0) {
        throw in.place().invalid(HUFF_CODE, "code-length symbol %d has no code", symbol);
      }
      lengths.add(symbol, extra);
      out.write(code.sentBits(symbol), code.length(symbol));
      out.write(extra, CodeLengths.extraBits(symbol));
    }
    return lengths.codes();
  }

  private static int symbolOf(int puffed) {
    if (puffed >= PUFFED_BASE[REPEAT_MANY_ZEROS]) {
      return REPEAT_MANY_ZEROS;
    }
    if (puffed >= PUFFED_BASE[REPEAT_FEW_ZEROS]) {
      return REPEAT_FEW_ZEROS;
    }
    return Math.min(puffed, REPEAT_PREVIOUS);
  }
}
