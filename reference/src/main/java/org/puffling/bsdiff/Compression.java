package org.puffling.bsdiff;

/** What one stream of a patch is compressed with (BSDIFF-CODEC). */
enum Compression {
  BZIP2(1, "bzip2"),
  BROTLI(2, "Brotli");

  /** Stands for this compression in a BSDF2 header. */
  final int codecByte;

  private final String title;

  Compression(int codecByte, String title) {
    this.codecByte = codecByte;
    this.title = title;
  }

  @Override
  public String toString() {
    return title;
  }
}
