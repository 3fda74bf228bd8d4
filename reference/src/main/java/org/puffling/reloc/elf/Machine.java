package org.puffling.reloc.elf;

import org.puffling.io.Internal;
import org.puffling.reloc.StreamFormat;
import org.puffling.reloc.TableKind;

/** The machines of ELF-KIND. */
@Internal
public enum Machine {
  ARM("ARM", 40, TableKind.ARM),
  AARCH64("AArch64", 183, TableKind.AARCH64),
  X86_64("x86-64", 62, TableKind.X86_64);

  private final String title;
  final int number;

  @SuppressWarnings("ImmutableEnumChecker") // A record of numbers and a flag.
  public final TableKind kind;

  public final int wordBytes;
  public final int relativeType;

  Machine(String title, int number, TableKind kind) {
    this.title = title;
    this.number = number;
    this.kind = kind;
    this.wordBytes = kind.wordBytes();
    this.relativeType = kind.relativeType();
  }

  /** Whether its linkers write RELA entries rather than REL. */
  public boolean hasAddends() {
    return kind.addends();
  }

  public int headerBytes() {
    return 40 + 3 * wordBytes;
  }

  public int segmentBytes() {
    return 8 + 6 * wordBytes;
  }

  public int sectionBytes() {
    return 16 + 6 * wordBytes;
  }

  public StreamFormat aps2() {
    return wordBytes == 4 ? StreamFormat.APS2_32 : StreamFormat.APS2_64;
  }

  public StreamFormat relr() {
    return wordBytes == 4 ? StreamFormat.RELR_32 : StreamFormat.RELR_64;
  }

  @Override
  public String toString() {
    return title;
  }
}
