package org.puffling.block;

import java.util.List;
import org.puffling.io.Place;

/**
 * One write of an update. A step never writes a block that it reads, so it can be repeated.
 *
 * @param command what it carries out. For an overlap copy, that is a stash with the ID {@link
 *     #OVERLAP_COPY}.
 * @param target blocks of the stash file if the command is a stash, and otherwise of the image
 * @param newBlock where a {@code new} command's blocks begin in the new data
 * @param isRepeat whether it is a stash under an ID that is already held
 */
record Step(
    Place place,
    Command command,
    RangeSet target,
    List<Input> inputs,
    long newBlock,
    boolean isRepeat) {
  /** An ID that no list can spell. */
  static final String OVERLAP_COPY = "";

  /** Blocks of the image or of the stash file, and where they go in the buffer. */
  record Input(boolean isStashed, RangeSet blocks, RangeSet positions) {}

  boolean isStash() {
    return command instanceof Command.Stash;
  }

  /** What {@code erase} leaves is undefined, and we choose zeros. */
  boolean isZero() {
    return command instanceof Command.Zero || command instanceof Command.Erase;
  }

  long sourceBlocks() {
    return inputs.stream().mapToLong(input -> input.blocks().size()).sum();
  }

  Mosaic buffer(Mosaic image, Mosaic stash) {
    Mosaic buffer = new Mosaic(Mosaic.ZEROS);
    inputs.forEach(
        input -> buffer.copy(input.positions(), input.isStashed() ? stash : image, input.blocks()));
    return buffer;
  }

  /** The SHA-1 that the list states for the buffer, or "". */
  String sourceHash() {
    return command instanceof Command.Patch patch ? patch.sourceHash() : targetHash();
  }

  /** The SHA-1 that the list states for what is written to the image, or "". */
  String targetHash() {
    if (command instanceof Command.Patch patch) {
      return patch.targetHash();
    }
    return command instanceof Command.Move move ? move.hash() : "";
  }
}
