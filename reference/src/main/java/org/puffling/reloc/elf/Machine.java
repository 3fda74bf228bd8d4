package org.puffling.reloc.elf;

import org.puffling.io.Internal;

/** The machines of ELF-KIND. */
@Internal
public enum Machine {
  ARM("ARM", 40, 4, 23),
  AARCH64("AArch64", 183, 8, 1027),
  X86_64("x86-64", 62, 8, 8);

  private final String title;
  final int number;
  public final int wordBytes;
  public final int relativeType;

  Machine(String title, int number, int wordBytes, int relativeType) {
    this.title = title;
    this.number = number;
    this.wordBytes = wordBytes;
    this.relativeType = relativeType;
  }

  /** Whether its linkers write RELA entries rather than REL. */
  public boolean hasAddends() {
    return this != ARM;
  }

  int headerBytes() {
    return 40 + 3 * wordBytes;
  }

  public int segmentBytes() {
    return 8 + 6 * wordBytes;
  }

  public int sectionBytes() {
    return 16 + 6 * wordBytes;
  }

  @Override
  public String toString() {
    return title;
  }
}
