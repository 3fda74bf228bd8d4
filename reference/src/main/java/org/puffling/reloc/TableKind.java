package org.puffling.reloc;

import java.util.OptionalLong;
import org.puffling.io.Internal;

/**
 * What a stream does not say about itself (RELOC-KIND).
 *
 * @param wordBytes 4 or 8
 * @param relativeType the machine's type for relative relocations
 * @param addends true for RELA, false for REL
 */
@Internal
public record TableKind(int wordBytes, int relativeType, boolean addends) {
  public static final TableKind ARM = new TableKind(4, 23, false);
  public static final TableKind AARCH64 = new TableKind(8, 1027, true);
  public static final TableKind X86_64 = new TableKind(8, 8, true);

  TableKind withoutAddends() {
    return new TableKind(wordBytes, relativeType, false);
  }

  /** The bits of {@code value} that a word keeps. */
  long wrap(long value) {
    return wordBytes == 4 ? value & 0xFFFF_FFFFL : value;
  }

  Relocation relative(long offset, OptionalLong addend) {
    return new Relocation(wrap(offset), relativeType, 0, addend);
  }
}
