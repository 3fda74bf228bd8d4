package org.puffling.deflate;

import org.puffling.io.Rule;

/** The rules of {@code spec/deflate.md} by which an input can be refused. */
enum DeflateRule implements Rule {
  DEFLATE_BLOCK_TYPE,
  DEFLATE_STORED,
  DEFLATE_CODE,
  DEFLATE_SYMBOL,
  DEFLATE_COPY,
  DEFLATE_TABLE_COUNTS,
  DEFLATE_TABLE_REPEAT,
  DEFLATE_END_CODE,
  PUFF_HEADER,
  PUFF_PADDING,
  PUFF_TABLE,
  PUFF_COPY,
  PUFF_STORED,
  PUFF_LENGTH_258,
  HUFF_CODE,
  EXTENT_RANGE,
  EXTENT_ORDER,
  EXTENT_BLOCKS,
  EXTENT_GAP,
  EXTENT_PUFF_OFFSET,
  EXTENT_LENGTHS,
  EXTENT_FILE
}
