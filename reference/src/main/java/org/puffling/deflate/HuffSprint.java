package org.puffling.deflate;

import static org.puffling.deflate.CopyAlphabet.DISTANCES;
import static org.puffling.deflate.CopyAlphabet.LENGTHS;
import static org.puffling.deflate.HuffmanCode.ENTRY_LENGTH_BITS;
import static org.puffling.deflate.HuffmanCode.ENTRY_LENGTH_MASK;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.puffling.io.LittleEndian;

/**
 * A speed trick: huffs the ordinary items that are at hand with the writer's state in local
 * variables. It stops before anything rare or wrong, which {@link Huffer} then handles.
 */
final class HuffSprint {
  private static final int MAX_SPRINT_BYTES = 4096;
  private static final int COPY_BYTES = 3;

  private HuffSprint() {}

  /** Returns how many bytes of {@code items} it has huffed. */
  static int run(ByteBuffer items, BlockCodes codes, BitWriter out) throws IOException {
    byte[] input = items.array();
    int begin = items.arrayOffset() + items.position();
    int limit = begin + Math.min(items.remaining(), MAX_SPRINT_BYTES);
    int next = begin;
    int[] symbols = codes.literalLength().entries;
    int[] distanceSymbols = codes.distance().entries;
    byte[] bytes = out.reserve(2 * MAX_SPRINT_BYTES + Long.BYTES); // No byte takes over 16 bits.
    int size = out.size;
    long bits = out.bits;
    int bitCount = out.bitCount;

    while (next + COPY_BYTES <= limit) {
      int first = input[next] & 0xFF;
      if (first < PuffWriter.SHORT_COPY) {
        boolean isLong = first == PuffWriter.LONG_RUN;
        int start = next + (isLong ? 3 : 1);
        int end =
            start + (isLong ? PuffWriter.MIN_LONG_RUN_COUNT + u16(input, next + 1) : first + 1);
        if (end > limit) {
          break;
        }
        // The run is written on trial, and counts only if each literal had a code.
        int runSize = size;
        long runBits = bits;
        int runBitCount = bitCount;
        int missing = 0;
        for (int at = start; at < end; at++) {
          int entry = symbols[input[at] & 0xFF];
          missing |= entry - 1;
          runBits |= (long) (entry >>> ENTRY_LENGTH_BITS) << runBitCount;
          runBitCount += entry & ENTRY_LENGTH_MASK;
          LittleEndian.putLong(bytes, runSize, runBits);
          runSize += runBitCount >>> 3;
          runBits >>>= runBitCount & ~7;
          runBitCount &= 7;
        }
        if (missing < 0) {
          break;
        }
        size = runSize;
        bits = runBits;
        bitCount = runBitCount;
        next = end;
        continue;
      }

      int length = PuffWriter.MIN_SHORT_COPY_LENGTH + first - PuffWriter.SHORT_COPY;
      int distance = u16(input, next + 1) + 1;
      if (first == PuffWriter.LONG_COPY || distance > CopyAlphabet.MAX_DISTANCE) {
        break;
      }
      int lengthSymbol = LENGTHS.symbolOf(length);
      int distanceSymbol = DISTANCES.symbolOf(distance);
      int lengthEntry = lengthSymbol < symbols.length ? symbols[lengthSymbol] : 0;
      int distanceEntry =
          distanceSymbol < distanceSymbols.length ? distanceSymbols[distanceSymbol] : 0;
      if (lengthEntry == 0 || distanceEntry == 0) {
        break;
      }
      bits |= (long) (lengthEntry >>> ENTRY_LENGTH_BITS) << bitCount;
      bitCount += lengthEntry & ENTRY_LENGTH_MASK;
      bits |= (long) (length - LENGTHS.base(lengthSymbol)) << bitCount;
      bitCount += LENGTHS.extraBits(lengthSymbol);
      bits |= (long) (distanceEntry >>> ENTRY_LENGTH_BITS) << bitCount;
      bitCount += distanceEntry & ENTRY_LENGTH_MASK;
      bits |= (long) (distance - DISTANCES.base(distanceSymbol)) << bitCount;
      bitCount += DISTANCES.extraBits(distanceSymbol);
      LittleEndian.putLong(bytes, size, bits);
      size += bitCount >>> 3;
      bits >>>= bitCount & ~7;
      bitCount &= 7;
      next += COPY_BYTES;
    }

    out.size = size;
    out.bits = bits;
    out.bitCount = bitCount;
    return next - begin;
  }

  private static int u16(byte[] bytes, int at) {
    return ((bytes[at] & 0xFF) << 8) | (bytes[at + 1] & 0xFF);
  }
}
