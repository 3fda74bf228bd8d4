package org.puffling.ota;

import org.puffling.io.Rule;

/** The rules of {@code spec/ota.md} that need no key. */
enum OtaRule implements Rule {
  ADJUST_END,
  ADJUST_DIRECTORY,
  ADJUST_ZIP64,
  ADJUST_FLAGS,
  ADJUST_LOCAL,
  ADJUST_OVERLAP,
  ADJUST_DATA,
  ADJUST_CRC,
  SIGN_FOOTER,
  SIGN_END,
  SIGN_BLOCK
}
