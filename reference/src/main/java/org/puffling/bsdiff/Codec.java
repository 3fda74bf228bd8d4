package org.puffling.bsdiff;

/** How {@link Bsdiff#diff} compresses a patch. Applying a patch needs no such choice. */
public enum Codec {
  /** Every format allows it, and every patcher reads it. */
  BZIP2,

  /** Often smaller and much slower to write. It needs a {@link BrotliEncoder}. */
  BROTLI,

  /** The smaller of the two for each stream. It needs a {@link BrotliEncoder}. */
  BEST
}
