package org.puffling.reloc.pack;

/** The forms in which {@link RelocationPacker} can store a library's relocations. */
public enum PackFormat {
  /** The original packer's form for ARM. It needs a loader that knows it, such as Chromium's. */
  APR1,
  /** The same for AArch64. */
  APA1,
  /** Android's form for every kind of relocation. Only Android's loader reads it. */
  APS2,
  /**
   * The standard form for relative relocations, and the smallest. It needs glibc 2.36 or Android
   * 11.
   */
  RELR
}
