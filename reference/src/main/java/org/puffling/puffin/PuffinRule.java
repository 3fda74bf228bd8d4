package org.puffling.puffin;

import org.puffling.io.Rule;

/** The rules of {@code spec/puffin.md} by which a patch or a source can be refused. */
enum PuffinRule implements Rule {
  PUF1_LAYOUT,
  PUF1_HEADER,
  PUF1_TYPE,
  PUF1_EXTENTS,
  PUF1_SOURCE_SIZE,
  PUF1_BODY,
  PUF1_SEAL,
  PUF1_CRC,
  PUF1_SOURCE_DIGEST,
  PUF1_TARGET_DIGEST
}
