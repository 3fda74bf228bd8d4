package org.puffling.reloc;

import static org.puffling.reloc.StreamRule.RELOC_LIMIT;

import java.util.function.BiConsumer;
import org.puffling.io.ByteReader;
import org.puffling.io.UnsupportedInputException;

/** Counts the relocations that a decoder finds, up to the limit, and passes them on. */
final class Decoded {
  /** RELOC-LIMIT. A few bytes of a stream can stand for any number of relocations. */
  static final int MAX_RELOCATIONS = 1 << 23;

  private final ByteReader in;
  private final BiConsumer<Relocation, Run> receiver;
  private int size;

  Decoded(ByteReader in, BiConsumer<Relocation, Run> receiver) {
    this.in = in;
    this.receiver = receiver;
  }

  int size() {
    return size;
  }

  /** Adds a relocation that has just been read. */
  void add(Relocation entry) throws UnsupportedInputException {
    addRun(entry, 1, 0);
  }

  /** Adds {@code count}, which is unsigned: {@code first}, then its like at every {@code step}. */
  void addRun(Relocation first, long count, long step) throws UnsupportedInputException {
    if (Long.compareUnsigned(count, MAX_RELOCATIONS - size) > 0) {
      throw in.place()
          .unsupported(
              RELOC_LIMIT,
              "%s relocations after %d are past the limit of %d",
              Long.toUnsignedString(count),
              size,
              MAX_RELOCATIONS);
    }
    size += (int) count;
    receiver.accept(first, new Run((int) count, step));
  }
}
