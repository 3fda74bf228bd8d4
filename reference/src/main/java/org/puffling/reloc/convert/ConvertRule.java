package org.puffling.reloc.convert;

import org.puffling.io.Rule;

/** The rules of {@code spec/reloc-convert.md} by which a library can be turned down. */
enum ConvertRule implements Rule {
  CONVERT_VERSION_NEED,
  CONVERT_TAGS,
  CONVERT_SMALLER,
  CONVERT_PACKED,
  CONVERT_UNPACK
}
