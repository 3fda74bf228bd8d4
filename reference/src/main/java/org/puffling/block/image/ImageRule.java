package org.puffling.block.image;

import org.puffling.io.Rule;

/** The rules of {@code spec/block-image.md} under which an input is turned down. */
enum ImageRule implements Rule {
  IMAGE_RAW,
  SPARSE_HEADER,
  SPARSE_LIMITS,
  SPARSE_CHUNK,
  SPARSE_TOTAL,
  SPARSE_CRC,
  MAP_LINE,
  MAP_RANGE,
  EXT4_SUPERBLOCK
}
