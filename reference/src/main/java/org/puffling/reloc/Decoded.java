package org.puffling.reloc;

import static org.puffling.reloc.StreamRule.RELOC_LIMIT;

import java.util.function.Consumer;
import org.puffling.io.ByteReader;
import org.puffling.io.UnsupportedInputException;

/** Counts the relocations that a decoder finds, up to the limit, and passes them on. */
final class Decoded {
  /** RELOC-LIMIT. A few bytes of a stream can stand for any number of relocations. */
  static final int MAX_RELOCATIONS = 1 << 23;

  private final ByteReader in;
  private final Consumer<Relocation> receiver;
  private int size;

  Decoded(ByteReader in, Consumer<Relocation> receiver) {
    this.in = in;
    this.receiver = receiver;
  }

  int size() {
    return size;
  }

  /** Adds a relocation that has just been read. */
  void add(Relocation entry) throws UnsupportedInputException {
    requireRoom(1);
    size++;
    receiver.accept(entry);
  }

  /** Stops unless {@code more}, which is unsigned, relocations can follow. */
  void requireRoom(long more) throws UnsupportedInputException {
    if (Long.compareUnsigned(more, MAX_RELOCATIONS - size) > 0) {
      throw in.place()
          .unsupported(
              RELOC_LIMIT,
              "%s relocations after %d are past the limit of %d",
              Long.toUnsignedString(more),
              size,
              MAX_RELOCATIONS);
    }
  }
}
