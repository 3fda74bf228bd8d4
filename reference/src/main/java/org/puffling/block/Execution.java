package org.puffling.block;

import static org.puffling.block.BlockRule.APPLY_TARGET_HASH;
import static org.puffling.block.RangeSet.BLOCK_BYTES;

import java.io.IOException;
import org.puffling.io.RefusedInputException;

/**
 * Carries out steps that have been rehearsed, so that a cut at any point loses nothing.
 *
 * <p>A new run repeats all steps since the last checkpoint. That is safe for as long as none of
 * them has overwritten what one of them read, so a checkpoint is made just before that would
 * happen, and no sooner. It takes no hash, and so serves every version.
 */
final class Execution {
  /** The image or the stash file, and what has happened to it since the last checkpoint. */
  private static final class Area {
    final Storage.Disk disk;
    final Mosaic blocks;
    final BlockSet read = new BlockSet();
    boolean isChanged;

    Area(Storage.Disk disk) {
      this.disk = disk;
      this.blocks = new Mosaic(disk.blocks());
    }

    void settle() throws IOException {
      if (isChanged) {
        disk.sync();
      }
      isChanged = false;
      read.clear();
    }
  }

  private final Plan plan;
  private final UpdateData data;
  private final NewData fresh;
  private final Area image;
  private final Area stash;
  private final Storage.Disk record;

  Execution(
      Plan plan, UpdateData data, Storage.Disk image, Storage.Disk stash, Storage.Disk record) {
    this.plan = plan;
    this.data = data;
    this.fresh = new NewData(data.newData());
    this.image = new Area(image);
    this.stash = new Area(stash);
    this.record = record;
  }

  void run(Progress progress) throws IOException {
    for (int index = progress.next(); index < plan.steps().size(); index++) {
      if (progress.outcomes().get(index).runs()) {
        perform(index, progress.outcomes().get(index).trace());
      }
    }
    long size = plan.imageEnd() * BLOCK_BYTES;
    if (image.disk.size() < size) { // Zeros past the end have not been written.
      image.disk.write(size - 1, new byte[1]);
    }
    image.isChanged = true;
    checkpoint(plan.steps().size());
  }

  private void perform(int index, String expectedTrace) throws IOException {
    Step step = plan.steps().get(index);
    Area area = step.isStash() ? stash : image;
    if (area.read.meets(step.target())) {
      checkpoint(index);
    }
    step.inputs().forEach(input -> (input.isStashed() ? stash : image).read.add(input.blocks()));
    area.isChanged = true; // Even if the zeros are there: a killed run may have left them unsynced.
    if (step.isZero()) {
      Zeros.write(step.target(), area.disk);
      return;
    }
    TargetSink sink =
        new TargetSink(
            step,
            plan.lasting(index),
            (block, bytes) -> area.disk.write((long) block * BLOCK_BYTES, bytes));
    try {
      data.produce(step, step.buffer(image.blocks, stash.blocks), fresh, sink);
      if (!sink.finish().equals(expectedTrace) && !step.isStash()) {
        throw step.place().invalid(APPLY_TARGET_HASH, "the result is not the one rehearsed");
      }
    } catch (RefusedInputException e) { // No refusal: that would promise an unchanged image.
      throw new IOException("a file changed during the update: " + e.getMessage(), e);
    }
  }

  private void checkpoint(int next) throws IOException {
    image.settle();
    stash.settle();
    Progress.appendCheckpoint(record, next);
    record.sync();
  }
}
