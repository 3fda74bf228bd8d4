package org.puffling.block.order;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.puffling.block.RangeSet;
import org.puffling.block.order.Schedule.Saved;
import org.puffling.block.order.Schedule.Step;
import org.puffling.io.ByteSource;
import org.puffling.io.FileSource;
import org.puffling.io.UnsupportedInputException;

class OrderingTest {
  private static final int IMAGE_BLOCKS = 60;

  /** The figures are those of Android 10's order, with 0.80 and 0.60 of them for perm1-1000. */
  @ParameterizedTest
  @CsvSource({
    "cycles1, 182, 100, 100",
    "drift1-100, 27, 25, 216",
    "frag1-100, 456, 373, 373",
    "jars, 31, 31, 3555",
    "mixed1, 43, 24, 54",
    "perm1-100, 224, 172, 172",
    "perm1-1000, 1834, 931, 1123",
    "zips1, 64, 58, 155"
  })
  void needsNoMoreThanAndroid(String name, long total, long peak, long withOverlap)
      throws IOException {
    Path home = Path.of(System.getProperty("puffling.home"));
    try (FileSource problem =
        FileSource.open(home.resolve("corpora/files/block/ordering/" + name + ".tsv"))) {
      StashUse use = BlockOrder.solve(problem, OutputStream.nullOutputStream());
      assertTrue(use.isWithin(new StashUse(total, peak, withOverlap)), use.toString());
    }
  }

  @Property(seed = "1", tries = 100)
  void bestIsRepeatableAndNoWorseThanQuick(@ForAll long seed) {
    List<Transfer> transfers = randomTransfers(seed);
    List<Integer> best = Ordering.of(transfers, Effort.BEST);
    assertEquals(indexes(transfers), best.stream().sorted().toList());
    assertEquals(best, Ordering.of(transfers, Effort.BEST));
    TransferGraph graph = TransferGraph.of(transfers);
    assertTrue(
        StashUse.of(graph, best).isWithin(StashUse.of(graph, Ordering.of(graph, Effort.QUICK))));
  }

  @Property(seed = "2", tries = 300)
  void figuresAreThoseOfPlayingTheSchedule(@ForAll long seed) {
    List<Transfer> transfers = randomTransfers(seed);
    List<Integer> order = indexes(transfers);
    StashUse use = StashUse.of(TransferGraph.of(transfers), order);
    Schedule justFitting = Schedule.of(transfers, order, use.peakWithOverlapBlocks());
    assertEquals(0, justFitting.droppedBlocks());
    assertEquals(use, play(justFitting));
    Schedule dropping = Schedule.withoutStashes(transfers, order);
    assertEquals(use.totalBlocks(), dropping.droppedBlocks());
    assertEquals(0, play(dropping).totalBlocks());
  }

  @Property(seed = "3", tries = 500)
  void scheduleKeepsToAnyCache(@ForAll long seed, @ForAll @IntRange(max = 40) int cacheBlocks) {
    List<Transfer> transfers = randomTransfers(seed);
    Schedule schedule = Schedule.of(transfers, indexes(transfers), cacheBlocks);
    assertTrue(play(schedule).peakWithOverlapBlocks() <= cacheBlocks);
  }

  @Test
  void smallOverlapIsDroppedInsteadOfMostOfTheSource() {
    List<Transfer> shift = List.of(new Transfer(RangeSet.of(0, 100), RangeSet.of(98, 198)));
    assertEquals(2, Schedule.of(shift, List.of(0), 10).droppedBlocks());
  }

  @Test
  void everyoneReadingEverythingIsPastTheLimit() {
    String text =
        IntStream.range(0, 1415)
            .mapToObj(block -> "t 2,0,1415 2," + block + "," + (block + 1))
            .collect(Collectors.joining("\n"));
    ByteSource problem = ByteSource.of("dense", text.getBytes(US_ASCII));
    assertThrows(UnsupportedInputException.class, () -> ProblemFile.read(problem));
  }

  /** Runs a schedule block by block, and fails if it reads one that is neither intact nor saved. */
  private static StashUse play(Schedule schedule) {
    Set<Integer> written = new HashSet<>();
    Set<List<Integer>> readersAndBlocks = new HashSet<>();
    long total = 0;
    long peak = 0;
    long withOverlap = 0;
    for (Step step : schedule.steps()) {
      for (Saved saved : step.saved()) {
        for (int block : saved.blocks().blocks().toArray()) {
          assertFalse(written.contains(block));
          readersAndBlocks.add(List.of(saved.reader(), block));
          total++;
        }
      }
      RangeSet source = step.transfer().source();
      List<Integer> target = step.transfer().target().blocks().boxed().toList();
      long copy = source.blocks().anyMatch(target::contains) ? source.size() : 0;
      peak = Math.max(peak, readersAndBlocks.size());
      withOverlap = Math.max(withOverlap, readersAndBlocks.size() + copy);
      for (int block : source.blocks().toArray()) {
        assertEquals(
            written.contains(block), readersAndBlocks.remove(List.of(step.index(), block)));
      }
      written.addAll(target);
    }
    assertEquals(Set.of(), readersAndBlocks);
    return new StashUse(total, peak, withOverlap);
  }

  /** Scattered targets, and sources that are shared, empty and out of order. */
  private static List<Transfer> randomTransfers(long seed) {
    Random random = new Random(seed);
    int count = 1 + random.nextInt(12);
    int[] writers = random.ints(IMAGE_BLOCKS, 0, count + 1).toArray();
    List<Integer> blocks = new ArrayList<>(IntStream.range(0, IMAGE_BLOCKS).boxed().toList());
    List<Transfer> transfers = new ArrayList<>();
    while (transfers.size() < count) {
      Collections.shuffle(blocks, random);
      transfers.add(
          new Transfer(
              RangeSet.of(blocks.stream().limit(random.nextInt(15)).mapToInt(block -> block)),
              RangeSet.of(
                  IntStream.range(0, IMAGE_BLOCKS).filter(b -> writers[b] == transfers.size()))));
    }
    return transfers;
  }

  private static List<Integer> indexes(List<Transfer> transfers) {
    return IntStream.range(0, transfers.size()).boxed().toList();
  }
}
