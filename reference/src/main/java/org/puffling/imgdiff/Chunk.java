package org.puffling.imgdiff;

import org.puffling.io.ByteSource;

/** What one record says: how to make the next part of the target (IMGDIFF-TYPE). */
sealed interface Chunk {
  int NORMAL = 0;
  int DEFLATE = 2;
  int RAW = 3;

  /** The embedded {@code patch}, applied to a slice of the source. */
  record Normal(long sourceStart, long sourceLength, ByteSource patch) implements Chunk {
    static final int RECORD_BYTES = 28;
  }

  /** Like a normal chunk, but the slice is inflated before the patch and deflated after it. */
  record Deflate(
      Normal inner, long inflatedSourceLength, long inflatedTargetLength, Settings settings)
      implements Chunk {
    static final int RECORD_BYTES = 64;
  }

  /** Bytes of the target, which stand in the record itself. */
  record Raw(ByteSource bytes) implements Chunk {
    /** Without the bytes. */
    static final int RECORD_BYTES = 8;
  }
}
