package org.puffling.bsdiff;

import org.puffling.io.Rule;

/** The rules of {@code spec/bsdiff.md} under which an input can be turned down. */
enum BsdiffRule implements Rule {
  BSDIFF_LENGTHS,
  BSDIFF_SEEK,
  BSDIFF_SHORT_STREAM,
  BSDIFF_MAGIC,
  BSDIFF_HEADER,
  BSDIFF_TARGET_SIZE,
  BSDIFF_CODEC,
  BSDIFF_COMPRESSION,
  BSDIFF_LIMITS,
  BSDIFF_DIFF
}
