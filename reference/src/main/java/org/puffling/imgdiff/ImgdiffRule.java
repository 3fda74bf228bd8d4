package org.puffling.imgdiff;

import org.puffling.io.Rule;

/** The rules of {@code spec/imgdiff.md} under which an input can be turned down. */
enum ImgdiffRule implements Rule {
  IMGDIFF_LAYOUT,
  IMGDIFF_TYPE,
  IMGDIFF_SLICE,
  IMGDIFF_EMBEDDED,
  IMGDIFF_INFLATE,
  IMGDIFF_TARGET_LENGTH,
  IMGDIFF_SETTINGS,
  IMGDIFF_ZLIB
}
