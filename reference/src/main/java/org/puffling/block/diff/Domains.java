package org.puffling.block.diff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.puffling.block.RangeSet;
import org.puffling.block.order.Transfer;
import org.puffling.io.ByteSource;
import org.puffling.io.Parallel;

/**
 * Divides the target's blocks into those that are right already, zeros, exact copies, and domains
 * that need a patch: one for each changed file, and groups of what is in no file.
 */
final class Domains {
  /** A shorter run of exact blocks stays in its file's patch, which takes it almost for free. */
  private static final int MIN_FILE_RUN_BLOCKS = 64;

  private static final int MIN_LOOSE_RUN_BLOCKS = 4;
  private static final int LOOSE_GROUP_BLOCKS = 512;

  private final ScannedImage source;
  private final ScannedImage target;
  private final ContentIndex index;
  private final SourceFiles sourceFiles;

  private final BitSet unchanged = new BitSet();
  private final BitSet zeros = new BitSet();
  private final List<Transfer> copies = new ArrayList<>();
  private final List<Domain> changed;

  Domains(ScannedImage source, ScannedImage target) throws IOException {
    this.source = source;
    this.target = target;
    index = new ContentIndex(source);
    sourceFiles = new SourceFiles(source);
    findUnchanged();

    List<Change> changes = new ArrayList<>();
    List<RangeSet.Range> inFiles = new ArrayList<>();
    for (Map.Entry<String, RangeSet> file : target.files().entrySet()) {
      inFiles.addAll(file.getValue().ranges());
      addFile(file.getKey(), file.getValue(), changes);
    }
    int[] loose = target.blocks().minus(RangeSet.of(inFiles)).blocks().toArray();
    int[] left = takeExactRuns(loose, 1, MIN_LOOSE_RUN_BLOCKS);
    RangeSet leftBlocks = RangeSet.of(IntStream.of(left).map(position -> loose[position]));
    for (RangeSet group : Pieces.of(leftBlocks, LOOSE_GROUP_BLOCKS)) {
      changes.add(new Change("", group, group.blocks().toArray(), false));
    }
    changed = Parallel.map(changes, this::pair);
  }

  /** The blocks to be filled with zeros. */
  RangeSet zeros() {
    return RangeSet.of(zeros.stream());
  }

  /** Transfers whose source and target seem to be equal block for block. */
  List<Transfer> copies() {
    return copies;
  }

  List<Domain> changed() {
    return changed;
  }

  /** A domain that has no source yet. Blocks in no file have the empty path. */
  private record Change(String path, RangeSet blocks, int[] positions, boolean isArchive) {}

  private void findUnchanged() throws IOException {
    IntStream alike = target.blocks().blocks().filter(n -> source.hash(n) == target.hash(n));
    for (int block : alike.toArray()) {
      unchanged.set(
          block,
          !target.hasContent(block) || Arrays.equals(source.read(block), target.read(block)));
    }
  }

  private void addFile(String path, RangeSet file, List<Change> changes) throws IOException {
    int[] blocks = file.blocks().toArray();
    RangeSet twin = twinOf(path, file);
    if (IntStream.of(blocks).allMatch(unchanged::get)
        || IntStream.of(blocks).noneMatch(target::hasContent)) {
      takeExactRuns(blocks, 1, 1);
    } else if (!twin.isEmpty()) {
      int[] from = twin.blocks().toArray();
      IntPredicate moves = position -> !unchanged.get(blocks[position]);
      copies.add(
          new Transfer(
              RangeSet.of(IntStream.range(0, from.length).filter(moves).map(p -> from[p])),
              RangeSet.of(IntStream.range(0, from.length).filter(moves).map(p -> blocks[p]))));
    } else if (isArchive(file.in(target.data()))) { // Its streams have to stay whole.
      changes.add(new Change(path, file, IntStream.range(0, blocks.length).toArray(), true));
    } else {
      int[] left = takeExactRuns(blocks, MIN_FILE_RUN_BLOCKS, MIN_FILE_RUN_BLOCKS);
      if (left.length > 0) {
        changes.add(
            new Change(path, RangeSet.of(IntStream.of(left).map(p -> blocks[p])), left, false));
      }
    }
  }

  /** A source file with the same content, whatever its name. */
  private RangeSet twinOf(String path, RangeSet file) {
    long hash = target.hash(file);
    RangeSet named = sourceFiles.withName(path);
    RangeSet twin = source.hash(named) == hash ? named : sourceFiles.withHash(hash);
    return twin.size() == file.size() ? twin : RangeSet.EMPTY;
  }

  /**
   * Settles the long runs of blocks that need no patch, and returns the positions of the others.
   */
  private int[] takeExactRuns(int[] blocks, int minBlocks, int minCopiedBlocks) {
    IntStream.Builder left = IntStream.builder();
    for (int start = 0; start < blocks.length; ) {
      int taken = takeExactRun(blocks, start, minBlocks, minCopiedBlocks);
      if (taken == 0) {
        left.add(start);
      }
      start += Math.max(1, taken);
    }
    return left.build().toArray();
  }

  /** Settles the unchanged, zero or copied run at {@code start}, and returns its length or 0. */
  private int takeExactRun(int[] blocks, int start, int minBlocks, int minCopiedBlocks) {
    int unchangedBlocks = run(blocks, start, p -> unchanged.get(blocks[p]));
    if (unchangedBlocks >= minBlocks) {
      return unchangedBlocks;
    }
    int zeroBlocks = run(blocks, start, p -> isNewZero(blocks[p]));
    if (zeroBlocks >= minBlocks) {
      Arrays.stream(blocks, start, start + zeroBlocks).forEach(zeros::set);
      return zeroBlocks;
    }
    int from = index.equalBlock(target.hash(blocks[start]));
    int copiedBlocks =
        from == ContentIndex.NONE
            ? 0
            : run(blocks, start, p -> isCopy(from + p - start, blocks[p]));
    if (copiedBlocks >= minCopiedBlocks) {
      RangeSet to = RangeSet.of(Arrays.stream(blocks, start, start + copiedBlocks));
      copies.add(new Transfer(RangeSet.of(from, from + copiedBlocks), to));
      return copiedBlocks;
    }
    return 0;
  }

  private boolean isNewZero(int block) {
    return !target.hasContent(block) && !unchanged.get(block);
  }

  private boolean isCopy(int from, int to) {
    return source.hash(from) == target.hash(to) && from != to;
  }

  private static int run(int[] blocks, int start, IntPredicate holdsAt) {
    int end = start;
    while (end < blocks.length && holdsAt.test(end)) {
      end++;
    }
    return end - start;
  }

  private Domain pair(Change change) throws IOException {
    List<int[]> similar = new ArrayList<>();
    for (int block : change.blocks().blocks().toArray()) {
      similar.add(index.similarBlocks(target, block));
    }
    RangeSet partner =
        change.path().isEmpty() ? RangeSet.EMPTY : sourceFiles.partnerOf(change.path(), similar);
    IntPredicate isLoose =
        block -> source.hasContent(block) && sourceFiles.holding(block).isEmpty();
    SourceSpace space =
        partner.isEmpty()
            ? SourceSpace.ofImage(source, block -> change.path().isEmpty() && isLoose.test(block))
            : SourceSpace.ofFile(partner);
    return new Domain(
        change.blocks(), change.positions(), similar, partner, space, change.isArchive());
  }

  private static boolean isArchive(ByteSource file) throws IOException {
    return file.has(0, "PK\3\4") || file.has(0, "\u001F\u008B");
  }
}
