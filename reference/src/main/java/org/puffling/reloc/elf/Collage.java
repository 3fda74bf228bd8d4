package org.puffling.reloc.elf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;

/**
 * An edited file, as ranges of the input and new bytes. A piece covers those put before it, and
 * where there is none the bytes are zero. Nothing is read until the result is.
 */
@Internal
public final class Collage {
  private record Piece(long offset, ByteSource bytes) {
    long end() {
      return offset + bytes.size();
    }
  }

  private final List<Piece> pieces = new ArrayList<>();

  public void put(long offset, ByteSource bytes) {
    if (bytes.size() > 0) {
      pieces.add(new Piece(offset, bytes));
    }
  }

  public void put(long offset, byte[] bytes) {
    put(offset, ByteSource.of("edit", bytes));
  }

  /** The file ends with its last piece. */
  public long size() {
    return pieces.stream().mapToLong(Piece::end).max().orElse(0);
  }

  /** The file so far. */
  public ByteSource result(String name) {
    List<Piece> layers = List.copyOf(pieces);
    return new ByteSource(name, size()) {
      @Override
      public void read(long position, byte[] into, int offset, int length) throws IOException {
        Arrays.fill(into, offset, offset + length, (byte) 0);
        for (Piece piece : layers) {
          long start = Math.max(position, piece.offset());
          long end = Math.min(position + length, piece.end());
          if (start < end) {
            int at = offset + (int) (start - position);
            piece.bytes().read(start - piece.offset(), into, at, (int) (end - start));
          }
        }
      }
    };
  }
}
