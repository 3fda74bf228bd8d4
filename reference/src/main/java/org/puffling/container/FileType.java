package org.puffling.container;

import java.util.Locale;

/** Which deflate streams to look for in a file. */
public enum FileType {
  /** Those of gzip, zlib and zip, told by content. */
  AUTO,
  /** The file is one bare stream, which its content cannot show. */
  DEFLATE,
  /** One zlib stream at the start. */
  ZLIB,
  /** Gzip members, anywhere in the file. */
  GZIP,
  /** The entries of a zip, jar or apk, anywhere in the file. */
  ZIP,
  /** None: the file is plain bytes. */
  RAW;

  /** {@link #DEFLATE} for a name that ends in ".deflate", and {@link #AUTO} for any other. */
  public static FileType forName(String fileName) {
    return fileName.toLowerCase(Locale.ROOT).endsWith(".deflate") ? DEFLATE : AUTO;
  }
}
