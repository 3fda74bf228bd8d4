package org.puffling.block;

import static org.puffling.block.BlockRule.APPLY_IMAGE;
import static org.puffling.block.BlockRule.APPLY_LIMITS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Place;
import org.puffling.io.RefusedInputException;
import org.puffling.io.UnsupportedInputException;

/** Turns commands into steps: gives each stash its blocks of one file, and adds overlap copies. */
final class Planner {
  /** 64 GiB: how far an image may grow, and the stash exceed the image (APPLY-LIMITS). */
  private static final long MAX_EXTRA_BLOCKS = 1 << 24;

  /** 1 GiB: how much a list may read of what it has added to the image. Generators read none. */
  private static final long MAX_ADDED_BLOCKS_READ = 1 << 18;

  /** How often a list may write as much as the largest image holds. Generators do so twice. */
  private static final int MAX_PASSES = 4;

  private final TransferList list;
  private final boolean isDevice;
  private final long maxBlocks;
  private final RangeSet addedBlocks;
  private final List<Step> steps = new ArrayList<>();
  private final Map<String, RangeSet> stashes = new HashMap<>();
  private final BlockSet stashFile = new BlockSet();
  private long heldBlocks;
  private long imageBlocks;
  private long newBlocks;

  private Planner(TransferList list, long imageBlocks, boolean isDevice) {
    this.list = list;
    this.imageBlocks = imageBlocks;
    this.isDevice = isDevice;
    this.maxBlocks = Math.min(Integer.MAX_VALUE, imageBlocks + MAX_EXTRA_BLOCKS);
    this.addedBlocks = RangeSet.of((int) Math.min(imageBlocks, maxBlocks), (int) maxBlocks);
  }

  static Plan plan(ListFile file, long imageBlocks, boolean isDevice) throws RefusedInputException {
    Planner planner = new Planner(file.list(), imageBlocks, isDevice);
    for (int index = 0; index < file.places().size(); index++) {
      planner.add(file.list().commands().get(index), file.places().get(index));
    }
    planner.requireModestWork();
    return new Plan(planner.steps, file.list().hasHashes());
  }

  private void add(Command command, Place place) throws RefusedInputException {
    if (command instanceof Command.Stash stash) {
      addStash(stash, place);
    } else if (command instanceof Command.Reading reading) {
      addReading(reading, place);
    } else if (command instanceof Command.New fresh) {
      addWrite(command, fresh.target(), List.of(), place);
      newBlocks += fresh.target().size();
    } else if (command instanceof Command.Zero zero) {
      addWrite(command, zero.target(), List.of(), place);
    } else if (command instanceof Command.Erase erase) {
      addWrite(command, erase.target(), List.of(), place);
    }
    CacheUse.endedBy(command, list.version()).forEach(this::free);
  }

  /** A short list could otherwise have terabytes of zeros written, and then hashed. */
  private void requireModestWork() throws UnsupportedInputException {
    long written = 0;
    long addedRead = 0;
    for (Step step : steps) {
      written += step.isStash() ? 0 : step.target().size();
      if (written > MAX_PASSES * maxBlocks) {
        throw step.place()
            .unsupported(
                APPLY_LIMITS,
                "%d blocks are written so far, past the limit of %d",
                written,
                MAX_PASSES * maxBlocks);
      }
      for (Step.Input input : step.inputs()) {
        addedRead += input.isStashed() ? 0 : input.blocks().intersect(addedBlocks).size();
      }
      if (addedRead > MAX_ADDED_BLOCKS_READ) {
        throw step.place()
            .unsupported(
                APPLY_LIMITS,
                "%d blocks are read beyond the image's first size, past the limit of %d",
                addedRead,
                MAX_ADDED_BLOCKS_READ);
      }
    }
  }

  private void addStash(Command.Stash stash, Place place) throws RefusedInputException {
    requireInImage(stash.blocks(), place);
    long size = stash.blocks().size();
    RangeSet slots = stashes.getOrDefault(stash.id(), RangeSet.EMPTY);
    boolean isRepeat = list.hasHashes() && slots.size() == size;
    if (!isRepeat) {
      free(stash.id());
      heldBlocks += size;
      if (heldBlocks > maxBlocks) {
        throw place.unsupported(
            APPLY_LIMITS, "%d stashed blocks are past the limit of %d", heldBlocks, maxBlocks);
      }
      slots = stashFile.allocate(size);
      stashes.put(stash.id(), slots);
    }
    Step.Input input = new Step.Input(false, stash.blocks(), RangeSet.of(0, (int) size));
    steps.add(new Step(place, stash, slots, List.of(input), 0, isRepeat));
  }

  private void addReading(Command.Reading command, Place place) throws RefusedInputException {
    Source source = command.source();
    requireInImage(source.image(), place);
    List<Step.Input> inputs = new ArrayList<>();
    RangeSet overlap = command.overlap();
    RangeSet overlapPositions = source.image().positionsOf(overlap);
    RangeSet otherPositions = RangeSet.of(0, (int) source.image().size()).minus(overlapPositions);
    inputs.add(
        new Step.Input(
            false, source.image().minus(overlap), source.imagePositions().at(otherPositions)));
    if (!overlap.isEmpty()) { // Only the blocks that the command overwrites need a copy.
      addStash(new Command.Stash(Step.OVERLAP_COPY, overlap), place);
      inputs.add(stashed(Step.OVERLAP_COPY, source.imagePositions().at(overlapPositions)));
    }
    source.stashes().forEach(part -> inputs.add(stashed(part.id(), part.positions())));
    addWrite(command, command.target(), inputs, place);
    free(Step.OVERLAP_COPY);
  }

  private void addWrite(Command command, RangeSet target, List<Step.Input> inputs, Place place)
      throws RefusedInputException {
    if (isDevice) {
      requireInImage(target, place);
    } else if (target.end() > maxBlocks) {
      throw place.unsupported(
          APPLY_LIMITS,
          "the image would grow to %d blocks, past the limit of %d",
          target.end(),
          maxBlocks);
    }
    imageBlocks = Math.max(imageBlocks, target.end());
    steps.add(new Step(place, command, target, inputs, newBlocks, false));
  }

  private Step.Input stashed(String id, RangeSet positions) {
    return new Step.Input(true, Objects.requireNonNull(stashes.get(id)), positions);
  }

  private void free(String id) {
    RangeSet slots = Objects.requireNonNullElse(stashes.remove(id), RangeSet.EMPTY);
    stashFile.remove(slots);
    heldBlocks -= slots.size();
  }

  private void requireInImage(RangeSet blocks, Place place) throws InvalidInputException {
    if (blocks.end() > imageBlocks) {
      throw place.invalid(
          APPLY_IMAGE,
          "block %d is past the end of the image, which has %d",
          blocks.end() - 1,
          imageBlocks);
    }
  }
}
