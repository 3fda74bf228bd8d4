package org.puffling.vcdiff;

import org.puffling.io.Rule;

/** The rules of {@code spec/vcdiff.md} under which an input can be turned down. */
enum VcdiffRule implements Rule {
  VCDIFF_INTEGER,
  VCDIFF_HEADER,
  VCDIFF_APPLICATION,
  VCDIFF_WINDOW,
  VCDIFF_SEGMENT,
  VCDIFF_CHECKSUM,
  VCDIFF_LIMIT,
  VCDIFF_INSTRUCTIONS,
  VCDIFF_ADDRESS,
  VCDIFF_CUSTOM_TABLE,
  VCDIFF_SECONDARY,
  VCDIFF_LZMA,
  VCDIFF_DJW
}
