package org.puffling.deflate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.puffling.io.ByteSource;
import org.puffling.io.InvalidInputException;

class DecodeTableTest {
  interface Decoder {
    int decode(BitReader in) throws IOException;
  }

  @Test
  void decodesTheExampleOfTheSpecification() throws IOException {
    HuffmanCode code = new HuffmanCode("test", new byte[] {3, 2, 0, 1, 3});
    byte[] bits = {(byte) 0b11_0_01_011, 0b1}; // 110, 10, 0, 111, read from the right.

    assertEquals(List.of(0, 1, 3, 4), decodeAll(code::decode, bits, 9).subList(0, 4));
  }

  @Property(tries = 500, seed = "1")
  void agreesWithDecodingBitByBit(
      @ForAll @Size(max = 288) List<@IntRange(max = 15) Integer> wishedLengths,
      @ForAll @Size(min = 1, max = 60) byte[] bits,
      @ForAll @IntRange(max = 7) int unusedBits)
      throws IOException {
    byte[] lengths = new byte[wishedLengths.size()];
    int room = 1 << 15;
    for (int symbol = 0; symbol < lengths.length; symbol++) {
      int length = wishedLengths.get(symbol);
      if (length > 0 && room >= 1 << (15 - length)) {
        room -= 1 << (15 - length);
        lengths[symbol] = (byte) length;
      }
    }
    HuffmanCode code = new HuffmanCode("test", lengths);
    int bitEnd = 8 * bits.length - unusedBits;

    assertEquals(
        decodeAll(code::decode, bits, bitEnd),
        decodeAll(new DecodeTable(code)::decode, bits, bitEnd));
  }

  /** The symbols, and then the refusal that ends them. */
  private static List<Object> decodeAll(Decoder decoder, byte[] bits, int bitEnd)
      throws IOException {
    BitReader in = new BitReader(ByteSource.of("test", bits), 0, bitEnd);
    List<Object> results = new ArrayList<>();
    try {
      while (true) {
        results.add(decoder.decode(in));
      }
    } catch (InvalidInputException e) {
      results.add(e.getMessage());
      return results;
    }
  }
}
