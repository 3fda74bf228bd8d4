package org.puffling.container;

import org.puffling.io.Rule;

/** The rules of {@code spec/container.md} for which a stream is left alone. None refuses a file. */
enum ContainerRule implements Rule {
  GZIP_HEADER,
  ZLIB_HEADER,
  ZIP_HEADER,
  ZIP_METHOD,
  ZIP_ENCRYPTED
}
