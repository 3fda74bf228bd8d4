package org.puffling.reloc.pack;

/** The forms in which {@link RelocationPacker} can store a library's relocations. */
public enum PackFormat {
  /** The original packer's form for ARM. It needs a loader that knows it, such as Chromium's. */
  APR1,
  /** The same for AArch64. */
  APA1
}
