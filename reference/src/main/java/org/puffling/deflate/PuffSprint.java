package org.puffling.deflate;

import static org.puffling.deflate.BlockCodes.END_OF_BLOCK;
import static org.puffling.deflate.CopyAlphabet.DISTANCES;
import static org.puffling.deflate.CopyAlphabet.LENGTHS;
import static org.puffling.deflate.DecodeTable.LENGTH_BITS;
import static org.puffling.deflate.DecodeTable.LENGTH_MASK;

import org.puffling.io.LittleEndian;

/**
 * A speed trick: puffs the ordinary symbols of a block with the reader's and the writer's state in
 * local variables. It stops before anything rare or wrong, which {@link BlockPuffer} then handles.
 */
final class PuffSprint {
  /** More than one round of the loop can write. */
  private static final int ROUND_BYTES = 8;

  private static final int MAX_SPRINT_BYTES = 2048;

  private PuffSprint() {}

  static void run(BitReader in, DecodeTable literalLengths, DecodeTable distances, PuffWriter out) {
    int outLimit =
        out.size
            + Math.min(MAX_SPRINT_BYTES, PuffWriter.MAX_RUN_COUNT - out.runCount)
            - ROUND_BYTES;
    byte[] bytes = out.reserve(MAX_SPRINT_BYTES);
    byte[] input = in.buffer;
    int inLimit = input.length - Long.BYTES - 1; // The last byte may be partly another extent's.
    short[] symbols = literalLengths.entries;
    short[] distanceSymbols = distances.entries;
    int next = in.next;
    long bits = in.bits;
    int bitCount = in.bitCount;
    // A run is always open here, if only an empty one. This is where its count will go.
    int runStart = out.runCount > 0 ? out.size - out.runCount - 1 : out.size;
    int size = runStart + 1 + out.runCount;

    while (next < inLimit && size < outLimit) {
      // Tops up to at least 56 bits, and a whole copy takes at most 40 here.
      bits |= LittleEndian.getLong(input, next) << bitCount;
      next += (63 - bitCount) >> 3;
      bitCount |= 56;

      int entry = symbols[(int) bits & (symbols.length - 1)];
      if (isLiteral(entry)) {
        int left = 4;
        do {
          bytes[size++] = (byte) (entry >> LENGTH_BITS);
          bits >>>= entry & LENGTH_MASK;
          bitCount -= entry & LENGTH_MASK;
          entry = symbols[(int) bits & (symbols.length - 1)];
        } while (--left > 0 && isLiteral(entry));
        continue;
      }

      int symbol = entry >> LENGTH_BITS;
      int runCount = size - runStart - 1;
      if (symbol <= END_OF_BLOCK
          || symbol > LENGTHS.lastSymbol()
          || runCount >= PuffWriter.MIN_LONG_RUN_COUNT) {
        break;
      }
      int used = entry & LENGTH_MASK;
      int length = LENGTHS.base(symbol) + low(bits >>> used, LENGTHS.extraBits(symbol));
      used += LENGTHS.extraBits(symbol);
      entry = distanceSymbols[(int) (bits >>> used) & (distanceSymbols.length - 1)];
      symbol = entry >> LENGTH_BITS;
      if (entry == 0
          || symbol > DISTANCES.lastSymbol()
          || length >= PuffWriter.MIN_LONG_COPY_LENGTH) {
        break;
      }
      used += entry & LENGTH_MASK;
      int distance = DISTANCES.base(symbol) + low(bits >>> used, DISTANCES.extraBits(symbol));
      used += DISTANCES.extraBits(symbol);
      bits >>>= used;
      bitCount -= used;

      bytes[runStart] = (byte) (runCount - 1);
      size -= (runCount - 1) >>> 31; // An empty run gives its byte back.
      bytes[size] = (byte) (PuffWriter.SHORT_COPY + length - PuffWriter.MIN_SHORT_COPY_LENGTH);
      bytes[size + 1] = (byte) ((distance - 1) >> 8);
      bytes[size + 2] = (byte) (distance - 1);
      runStart = size + 3;
      size += 4;
    }

    in.resume(next, bits, bitCount);
    out.runCount = size - runStart - 1;
    out.size = out.runCount > 0 ? size : runStart;
  }

  private static boolean isLiteral(int entry) {
    return entry > 0 && entry < END_OF_BLOCK << LENGTH_BITS;
  }

  private static int low(long bits, int count) {
    return (int) bits & ((1 << count) - 1);
  }
}
