package org.puffling.reloc;

import static org.puffling.reloc.StreamRule.APR1_ENCODE;
import static org.puffling.reloc.StreamRule.RELOC_FIT;
import static org.puffling.reloc.StreamRule.RELOC_LIMIT;
import static org.puffling.reloc.StreamRule.RELR_ENCODE;

import java.util.List;
import java.util.function.IntFunction;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Place;
import org.puffling.io.RefusedInputException;

/** Refuses a list that would not come back from a format, at the first entry that would not. */
record Fit(StreamFormat format, TableKind kind, IntFunction<Place> places) {
  void require(List<Relocation> list) throws RefusedInputException {
    if (list.size() > Decoded.MAX_RELOCATIONS) {
      throw places
          .apply(Decoded.MAX_RELOCATIONS)
          .unsupported(
              RELOC_LIMIT,
              "%d relocations are past the limit of %d",
              list.size(),
              Decoded.MAX_RELOCATIONS);
    }
    for (int index = 0; index < list.size(); index++) {
      requireFields(list.get(index), index);
      requireOffset(list, index);
    }
    if (format == StreamFormat.APR1 && list.size() < 2) {
      throw places
          .apply(0)
          .invalid(APR1_ENCODE, "apr1 needs two relocations, and the list has %d", list.size());
    }
  }

  private void requireFields(Relocation entry, int index) throws InvalidInputException {
    if (format == StreamFormat.APS2_32) {
      if (entry.type() >>> 8 != 0 || entry.symbol() >>> 24 != 0) {
        throw misfit(index, "holds 8 bits of type and 24 of symbol, not " + typeAndSymbol(entry));
      }
    } else if (format != StreamFormat.APS2_64
        && (entry.type() != kind.relativeType() || entry.symbol() != 0)) {
      throw misfit(
          index,
          "holds only relative relocations (type "
              + kind.relativeType()
              + ", symbol 0), not "
              + typeAndSymbol(entry));
    }
    if (entry.addend().isPresent() != kind.addends()) {
      throw misfit(
          index,
          kind.addends()
              ? "needs an addend, not '-'"
              : "holds no addend, so it must be '-', not " + entry.addend().orElseThrow());
    }
  }

  private void requireOffset(List<Relocation> list, int index) throws InvalidInputException {
    long offset = list.get(index).offset();
    if (kind.wrap(offset) != offset) {
      throw misfit(index, "holds offsets of 32 bits, not 0x" + Long.toHexString(offset));
    }
    if (format == StreamFormat.APR1 && index > 0 && offset <= list.get(index - 1).offset()) {
      throw places
          .apply(index)
          .invalid(
              APR1_ENCODE,
              "offsets must rise, but 0x%x follows 0x%x",
              offset,
              list.get(index - 1).offset());
    }
    if (format.isRelr() && (offset & 1) != 0) {
      throw places.apply(index).invalid(RELR_ENCODE, "the offset 0x%x is odd", offset);
    }
  }

  private InvalidInputException misfit(int index, String reason) {
    return places.apply(index).invalid(RELOC_FIT, "%s %s", format, reason);
  }

  private static String typeAndSymbol(Relocation entry) {
    return "type "
        + Integer.toUnsignedString(entry.type())
        + ", symbol "
        + Integer.toUnsignedString(entry.symbol());
  }
}
