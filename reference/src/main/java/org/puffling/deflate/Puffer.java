package org.puffling.deflate;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.puffling.io.ByteSource;
import org.puffling.io.InvalidInputException;

/** Puffs one extent in pieces of bounded size, and can take it up again at any of them. */
final class Puffer {
  /** A piece is about this large. It may run on by one literal run. */
  static final int PIECE_BYTES = 64 * 1024;

  /** Where a piece begins, and where the block that is open there began. */
  record Bookmark(long bitOffset, long blockBitOffset) {
    static Bookmark startOf(BitExtent extent) {
      return new Bookmark(extent.bitOffset(), extent.bitOffset());
    }
  }

  private final BitReader in;
  private final PuffWriter out;
  private @Nullable BlockPuffer block;
  private long blockBitOffset;

  Puffer(ByteSource file, BitExtent extent, Bookmark from, PuffWriter out) throws IOException {
    this.in = new BitReader(file, from.blockBitOffset(), extent.bitEnd());
    this.out = out;
    if (from.bitOffset() > from.blockBitOffset()) {
      block = openBlock(); // Only for its codes.
      in.seek(from.bitOffset());
    }
  }

  /** An extent ends where its bits do. A final block ends nothing (EXTENT-BLOCKS). */
  boolean atEnd() {
    return block == null && in.atEnd();
  }

  /** Replaces the writer's content with the next piece. */
  void puffPiece() throws IOException {
    out.clear();
    while (!atEnd() && out.size() < PIECE_BYTES) {
      BlockPuffer open = block != null ? block : openBlock();
      block = open.puffBody(PIECE_BYTES) ? null : open;
      InvalidInputException loss = open.loss();
      if (loss != null) {
        throw loss;
      }
    }
  }

  /** The start of the next piece. */
  Bookmark bookmark() {
    return new Bookmark(in.bitOffset(), block == null ? in.bitOffset() : blockBitOffset);
  }

  private BlockPuffer openBlock() throws IOException {
    blockBitOffset = in.bitOffset();
    BlockPuffer opened = new BlockPuffer(in, out);
    opened.puffHeader();
    return opened;
  }
}
