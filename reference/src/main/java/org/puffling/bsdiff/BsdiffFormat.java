package org.puffling.bsdiff;

/** The containers that {@link Bsdiff#diff} can write. All hold the same triples. */
public enum BsdiffFormat {
  /** Three bzip2 streams, as bsdiff 4 writes them. Nearly every bspatch reads this one. */
  BSDIFF40("BSDIFF40"),

  /** Android's variant of BSDIFF40, with a codec for each stream. */
  BSDF2("BSDF2"),

  /**
   * One interleaved stream. With bzip2 the header stays plain, as Matthew Endsley's bspatch
   * expects. With Brotli the whole file is compressed, as Android's bsdiff does it.
   */
  BSDIFF43("ENDSLEY/BSDIFF43");

  final String magic;

  BsdiffFormat(String magic) {
    this.magic = magic;
  }

  /** Whether a patch of this format can be written with {@code codec}. */
  public boolean allows(Codec codec) {
    return this != BSDIFF40 || codec == Codec.BZIP2;
  }
}
