package org.puffling.block;

import static org.puffling.block.BlockRule.APPLY_NEW;
import static org.puffling.block.RangeSet.BLOCK_BYTES;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import org.puffling.bsdiff.Brotli;
import org.puffling.io.ByteSource;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Mishap;
import org.puffling.io.Place;

/** One pass through the new data, which can only be read forwards if it is compressed. */
final class NewData {
  /** How much surplus data is decoded in search of the stream's end. */
  private static final long MAX_SURPLUS_BLOCKS = 1 << 18;

  private final ByteSource stored;
  private final InputStream in;
  private final byte[] block = new byte[BLOCK_BYTES];
  private long nextBlock;

  NewData(ByteSource stored) {
    this.stored = stored;
    boolean isCompressed = stored.name().endsWith(".br") && stored.size() > 0;
    this.in = isCompressed ? Brotli.decompress(stored) : stored.stream();
  }

  /** Writes the blocks of a {@code new} command, and passes over any before them. */
  void copy(Step step, OutputStream out) throws IOException {
    long end = step.newBlock() + step.target().size();
    while (nextBlock < end) {
      if (!read(step.place())) {
        throw step.place()
            .invalid(
                APPLY_NEW,
                "%d blocks are needed so far, and %s has %d%s",
                end,
                stored.name(),
                nextBlock,
                Mishap.note(stored));
      } else if (nextBlock > step.newBlock()) {
        out.write(block);
      }
    }
  }

  /** Reads on, since damage to a Brotli stream may show only at its end. */
  void finish(Place place) throws IOException {
    long limit = nextBlock + MAX_SURPLUS_BLOCKS;
    boolean more = true;
    while (more && nextBlock < limit) {
      more = read(place);
    }
  }

  /** Whether two files hold the same blocks. */
  static boolean agree(ByteSource one, ByteSource other) throws IOException {
    NewData first = new NewData(one);
    NewData second = new NewData(other);
    while (first.read(one.at(0))) {
      if (!second.read(other.at(0)) || !Arrays.equals(first.block, second.block)) {
        return false;
      }
    }
    return !second.read(other.at(0));
  }

  private boolean read(Place place) throws IOException {
    try {
      boolean isWhole = in.readNBytes(block, 0, BLOCK_BYTES) == BLOCK_BYTES;
      nextBlock += isWhole ? 1 : 0;
      return isWhole;
    } catch (InvalidInputException e) {
      throw place.invalid(
          APPLY_NEW,
          "the Brotli stream in %s is cut or damaged after %d blocks%s",
          stored.name(),
          nextBlock,
          Mishap.note(stored));
    }
  }
}
