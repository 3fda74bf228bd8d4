package org.puffling.block.image;

import static org.puffling.block.RangeSet.BLOCK_BYTES;

/**
 * A chunk of a sparse image, which stands for the blocks from {@code start} up to {@code end}.
 *
 * @param value where a raw chunk's payload lies, or else the payload as a little-endian number
 */
record Chunk(ChunkType type, int start, int end, long value) {
  static final int HEADER_BYTES = 12;

  enum ChunkType {
    RAW(0xCAC1),
    FILL(0xCAC2),
    DONT_CARE(0xCAC3),
    CRC(0xCAC4);

    final int code;

    ChunkType(int code) {
      this.code = code;
    }

    long payloadBytes(long blocks) {
      return switch (this) {
        case RAW -> blocks * BLOCK_BYTES;
        case FILL, CRC -> 4;
        case DONT_CARE -> 0;
      };
    }
  }

  int blocks() {
    return end - start;
  }
}
