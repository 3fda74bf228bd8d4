package org.puffling.reloc;

import static org.puffling.reloc.StreamRule.RELR_WORDS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.puffling.io.ByteReader;

/**
 * RELR: even words are offsets, and odd words are bitmaps of the words that follow. With words of
 * four bytes, the offsets 0x100, 0x104 and 0x10C are the words 0x100 and 0b1011.
 */
final class Relr {
  private Relr() {}

  static byte[] encode(List<Relocation> list, int wordBytes) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int next = 0; next < list.size(); ) {
      long address = list.get(next++).offset();
      writeWord(out, address, wordBytes);
      for (long window = address + wordBytes; ; window += windowBytes(wordBytes)) {
        long bitmap = 1;
        for (int bit = 1; bit < 8 * wordBytes && next < list.size(); bit++) {
          if (list.get(next).offset() == window + (bit - 1L) * wordBytes) {
            bitmap |= 1L << bit;
            next++;
          }
        }
        if (bitmap == 1) {
          break;
        }
        writeWord(out, bitmap, wordBytes);
      }
    }
    return out.toByteArray();
  }

  static void decode(ByteReader in, TableKind kind, Decoded list) throws IOException {
    int wordBytes = kind.wordBytes();

    long window = 0;
    while (!in.atEnd()) {
      in.begin();
      long word = in.end("word", in.nextLittleEndian(wordBytes, "word"));
      if ((word & 1) == 0) {
        list.add(kind.relative(word, OptionalLong.empty()));
        window = word + wordBytes;
        continue;
      }
      if (list.size() == 0) {
        throw in.place()
            .invalid(RELR_WORDS, "the first word is the bitmap 0x%x, not an offset", word);
      }
      for (int bit = 1; bit < 8 * wordBytes; bit++) {
        if (((word >>> bit) & 1) != 0) {
          list.add(kind.relative(window + (bit - 1L) * wordBytes, OptionalLong.empty()));
        }
      }
      window += windowBytes(wordBytes);
    }
  }

  /** Bit 0 only marks the bitmap, so a window has one word fewer than a word has bits. */
  private static long windowBytes(int wordBytes) {
    return (8L * wordBytes - 1) * wordBytes;
  }

  private static void writeWord(ByteArrayOutputStream out, long word, int wordBytes) {
    for (int i = 0; i < wordBytes; i++) {
      out.write((int) (word >>> (8 * i)));
    }
  }
}
