package org.puffling.reloc;

import java.util.OptionalLong;
import org.puffling.io.Internal;

/**
 * One dynamic relocation. All numbers but the addend are unsigned.
 *
 * @param offset the address of the place to relocate
 * @param symbol an index into the dynamic symbols, or 0 for none
 * @param addend empty where the table stores none, and the word at the place serves instead
 */
public record Relocation(long offset, int type, int symbol, OptionalLong addend) {
  /** The relocation whose type and symbol are joined in {@code info}, as ELF's r_info is. */
  @Internal
  public static Relocation ofInfo(long offset, long info, int wordBytes, OptionalLong addend) {
    return wordBytes == 4
        ? new Relocation(offset, (int) info & 0xFF, (int) info >>> 8, addend)
        : new Relocation(offset, (int) info, (int) (info >>> 32), addend);
  }

  /** ELF's r_info: the symbol above a type of 8 bits, or of 32 where words have 8 bytes. */
  @Internal
  public long info(int wordBytes) {
    return (Integer.toUnsignedLong(symbol) << (wordBytes == 4 ? 8 : 32))
        | Integer.toUnsignedLong(type);
  }
}
