package org.puffling.block;

import static org.puffling.block.BlockRule.APPLY_SOURCE_HASH;
import static org.puffling.block.RangeSet.BLOCK_BYTES;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.puffling.io.ByteSource;
import org.puffling.io.Digest;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Spool;

/**
 * Carries out an update in thought, so that every fault shows before the first write. A stash or a
 * move only points at blocks of the unchanged image. The results of patches are hashed and
 * forgotten, but for the rare one that a later command reads.
 */
final class Rehearsal implements Closeable {
  private final Plan plan;
  private final UpdateData data;
  private final Storage.Disk disk;
  private final Mosaic image;
  private final Mosaic stash;
  private final NewData fresh;
  private final BlockSet written = new BlockSet();

  /** The blocks of the stash file whose stash did not match its ID, and so is not held. */
  private final BlockSet spoiled = new BlockSet();

  private final Spool spool = new Spool();
  private ByteSource spooled = Mosaic.ZEROS;

  Rehearsal(Plan plan, UpdateData data, Storage.Disk disk, ByteSource stashFile) {
    this.plan = plan;
    this.data = data;
    this.disk = disk;
    this.image = new Mosaic(disk.blocks());
    this.stash = new Mosaic(stashFile);
    this.fresh = new NewData(data.newData());
  }

  /**
   * Rehearses every step, and refuses the update if one fails.
   *
   * @param advice ends the message that calls the image the wrong one
   */
  List<Progress.Outcome> fromStart(String advice) throws IOException {
    List<Progress.Outcome> outcomes = new ArrayList<>();
    for (int index = 0; index < plan.steps().size(); index++) {
      Step step = plan.steps().get(index);
      boolean runs = step.isStash() ? stores(step) : isNeeded(step, advice);
      outcomes.add(new Progress.Outcome(runs, runs ? rehearse(index) : traceOnImage(index)));
    }
    fresh.finish(data.newData().at(0));
    return outcomes;
  }

  /** Whether image and stash are as {@code progress} says, so that going on gives its outcomes. */
  boolean confirms(Progress progress) throws IOException {
    try {
      for (int index = 0; index < plan.steps().size(); index++) {
        Progress.Outcome outcome = progress.outcomes().get(index);
        boolean isAhead = outcome.runs() && index >= progress.next();
        if (!outcome.trace().equals(isAhead ? rehearse(index) : traceOnImage(index))) {
          return false;
        }
      }
      return true;
    } catch (InvalidInputException notThisImage) {
      return false;
    }
  }

  /** The step's trace, as the image has it now. */
  String traceOnImage(int index) throws IOException {
    Step step = plan.steps().get(index);
    RangeSet blocks = step.target().at(plan.lasting(index));
    if (step.isStash() || (step.isZero() && Zeros.lackingIn(blocks, disk).isEmpty())) {
      return Progress.Outcome.NO_TRACE;
    }
    return step.isZero() ? "not zeros" : Digest.SHA_1.hexOf(blocks.in(disk.blocks()));
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }

  /** A stash that does not match is no fault by itself: its readers may all be done. */
  private boolean stores(Step step) throws IOException {
    String id = ((Command.Stash) step.command()).id();
    boolean idIsHash = plan.hasHashes() && !id.equals(Step.OVERLAP_COPY);
    if (step.isRepeat() && !spoiled.meets(step.target())) {
      return false;
    } else if (idIsHash && !id.equals(hashOfSource(step))) {
      spoiled.add(step.target());
      return false;
    }
    spoiled.remove(step.target());
    return true;
  }

  /** False if the source is gone, but the target is there already. */
  private boolean isNeeded(Step step, String advice) throws IOException {
    if (step.command() instanceof Command.Patch patch) {
      data.patchOf(patch, step.place()); // It has to be there even if the command is done.
    }
    if (step.sourceHash().isEmpty()) {
      return true;
    }
    boolean lacksStash =
        step.inputs().stream()
            .anyMatch(input -> input.isStashed() && spoiled.meets(input.blocks()));
    String found = lacksStash ? "" : hashOfSource(step);
    if (found.equals(step.sourceHash())) {
      return true;
    } else if (!written.meets(step.target())
        && step.targetHash().equals(Digest.SHA_1.hexOf(step.target().in(disk.blocks())))) {
      return false;
    }
    String fault =
        lacksStash
            ? "the blocks of a stash that is read here do not have its hash"
            : "the source has the SHA-1 " + found + ", not " + step.sourceHash();
    throw step.place()
        .invalid(
            APPLY_SOURCE_HASH,
            "%s; %s is not the image that this update starts from%s",
            fault,
            disk.name(),
            advice);
  }

  private String hashOfSource(Step step) throws IOException {
    return Digest.SHA_1.hexOf(step.buffer(image, stash).data(step.sourceBlocks(), step.place()));
  }

  /** Returns the step's trace. */
  private String rehearse(int index) throws IOException {
    Step step = plan.steps().get(index);
    Mosaic buffer = step.buffer(image, stash);
    if (step.isStash()) {
      stash.copy(step.target(), buffer, RangeSet.of(0, (int) step.sourceBlocks()));
      return Progress.Outcome.NO_TRACE;
    }
    written.add(step.target());
    if (step.isZero()) {
      image.show(step.target(), Mosaic.ZEROS, 0);
      return Progress.Outcome.NO_TRACE;
    }
    boolean keeps = plan.isReadLater(index) && !(step.command() instanceof Command.Move);
    long firstKept = spool.size() / BLOCK_BYTES;
    OutputStream kept = keeps ? spool : OutputStream.nullOutputStream();
    TargetSink sink =
        new TargetSink(step, plan.lasting(index), (block, bytes) -> kept.write(bytes));
    data.produce(step, buffer, fresh, sink);
    String trace = sink.finish();
    if (keeps) {
      image.show(step.target(), keptResults(), firstKept);
    } else if (plan.isReadLater(index)) {
      image.copy(step.target(), buffer, RangeSet.of(0, (int) step.sourceBlocks()));
    }
    return trace;
  }

  /** A view that follows the spool, so that no piece holds on to an earlier copy of it. */
  private ByteSource keptResults() throws IOException {
    spooled = spool.content("earlier results");
    return new ByteSource(spooled.name(), spooled.size()) {
      @Override
      public void read(long position, byte[] into, int offset, int length) throws IOException {
        spooled.read(position, into, offset, length);
      }
    };
  }
}
