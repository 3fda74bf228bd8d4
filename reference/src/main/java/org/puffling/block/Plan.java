package org.puffling.block;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** The steps of an update, and what becomes of the blocks that each writes to the image. */
final class Plan {
  private final List<Step> steps;
  private final boolean hasHashes;
  private final RangeSet[] lasting;
  private final BitSet readLater = new BitSet();

  Plan(List<Step> steps, boolean hasHashes) {
    this.steps = steps;
    this.hasHashes = hasHashes;
    this.lasting = new RangeSet[steps.size()];
    BlockSet written = new BlockSet();
    BlockSet read = new BlockSet();
    for (int index = steps.size() - 1; index >= 0; index--) {
      Step step = steps.get(index);
      RangeSet target = step.isStash() ? RangeSet.EMPTY : step.target();
      lasting[index] = written.addBackwards(target);
      readLater.set(index, read.meets(target));
      read.remove(target);
      step.inputs().stream()
          .filter(input -> !input.isStashed())
          .forEach(input -> read.add(input.blocks()));
    }
  }

  List<Step> steps() {
    return steps;
  }

  boolean hasHashes() {
    return hasHashes;
  }

  /** The positions in a step's target of the blocks that are not written again. */
  RangeSet lasting(int index) {
    return lasting[index];
  }

  /** Whether a later step reads what this one writes to the image. Generators never do that. */
  boolean isReadLater(int index) {
    return readLater.get(index);
  }

  /** One more than the highest block that is written to the image. */
  long imageEnd() {
    return endOf(step -> !step.isStash());
  }

  /** The same for the stash file. */
  long stashEnd() {
    return endOf(Step::isStash);
  }

  private long endOf(Predicate<Step> which) {
    return steps.stream().filter(which).mapToLong(step -> step.target().end()).max().orElse(0);
  }

  /** How many blocks other than zeros are written to the image from block {@code start} on. */
  long dataBlocksFrom(long start) {
    RangeSet tail = RangeSet.of((int) Math.min(start, Integer.MAX_VALUE), Integer.MAX_VALUE);
    return steps.stream()
        .filter(step -> !step.isStash() && !step.isZero())
        .mapToLong(step -> step.target().intersect(tail).size())
        .sum();
  }

  /** The blocks of the image that some step reads. */
  RangeSet sources() {
    return RangeSet.of(
            steps.stream()
                .flatMap(step -> step.inputs().stream())
                .filter(input -> !input.isStashed())
                .flatMap(input -> input.blocks().ranges().stream())
                .toList())
        .sorted();
  }
}
