package org.puffling.block;

import static org.puffling.block.RangeSet.BLOCK_BYTES;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.puffling.block.RangeSet.Range;
import org.puffling.io.ByteSource;
import org.puffling.io.Place;

/**
 * Blocks put together from pieces of other data, none of which is copied. It is both the buffer
 * that a command reads, and the image as a rehearsal pictures it.
 */
final class Mosaic {
  /** Up to {@code end}, block b of the mosaic is block {@code b + shift} of {@code data}. */
  private record Piece(int end, ByteSource data, long shift) {}

  static final ByteSource ZEROS =
      new ByteSource("zeros", Long.MAX_VALUE) {
        @Override
        public void read(long position, byte[] into, int offset, int length) {
          Arrays.fill(into, offset, offset + length, (byte) 0);
        }
      };

  /** By their first block. They leave no gap. */
  private final TreeMap<Integer, Piece> pieces = new TreeMap<>();

  /** At first, every block is the one of {@code base}. */
  Mosaic(ByteSource base) {
    pieces.put(0, new Piece(Integer.MAX_VALUE, base, 0));
  }

  /** Makes {@code blocks} show {@code data}, from its block {@code first} on. */
  void show(RangeSet blocks, ByteSource data, long first) {
    long next = first;
    for (Range range : blocks.ranges()) {
      cutAt(range.start());
      cutAt(range.end());
      pieces.subMap(range.start(), range.end()).clear();
      pieces.put(range.start(), new Piece(range.end(), data, next - range.start()));
      next += range.size();
    }
  }

  /** Makes {@code blocks} show what {@code otherBlocks} of another mosaic show now. */
  void copy(RangeSet blocks, Mosaic other, RangeSet otherBlocks) {
    long position = 0;
    for (Range range : otherBlocks.ranges()) {
      for (int block = range.start(); block < range.end(); ) {
        Piece piece = other.entryAt(block).getValue();
        int count = Math.min(piece.end(), range.end()) - block;
        show(blocks.slice(position, position + count), piece.data(), block + piece.shift());
        position += count;
        block += count;
      }
    }
  }

  /** The first {@code blockCount} blocks, as the source of the command on {@code line}. */
  ByteSource data(long blockCount, Place line) {
    return new ByteSource("the source", blockCount * BLOCK_BYTES) {
      @Override
      public Place at(long position) {
        return line.within("byte " + position + " of its source");
      }

      @Override
      public void read(long position, byte[] into, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
          long at = position + done;
          Piece piece = entryAt((int) (at / BLOCK_BYTES)).getValue();
          int count = (int) Math.min(length - done, (long) piece.end() * BLOCK_BYTES - at);
          piece.data().read(at + piece.shift() * BLOCK_BYTES, into, offset + done, count);
          done += count;
        }
      }
    };
  }

  private void cutAt(int block) {
    Map.Entry<Integer, Piece> entry = entryAt(block);
    Piece piece = entry.getValue();
    pieces.put(entry.getKey(), new Piece(block, piece.data(), piece.shift()));
    pieces.put(block, piece);
  }

  private Map.Entry<Integer, Piece> entryAt(int block) {
    return Objects.requireNonNull(pieces.floorEntry(block));
  }
}
