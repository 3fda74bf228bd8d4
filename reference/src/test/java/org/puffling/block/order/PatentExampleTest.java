package org.puffling.block.order;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.puffling.block.RangeSet;
import org.puffling.block.order.Schedule.Saved;

/** The patent's worked example, step by step, as section 4 of the chapter has it. */
class PatentExampleTest {
  private static final List<Transfer> TRANSFERS =
      List.of(
          transfer(100, 110, 100, 110), // A
          transfer(110, 120, 110, 120), // B
          transfer(120, 130, 120, 140), // C
          transfer(130, 150, 140, 150), // D
          transfer(150, 160, 170, 180), // E
          transfer(160, 170, 150, 160), // F
          transfer(170, 185, 160, 170), // G
          transfer(0, 0, 180, 190), // H
          transfer(0, 0, 190, 205)); // I
  private static final TransferGraph GRAPH = TransferGraph.of(TRANSFERS);
  private static final List<Integer> PATENTS_ORDER = order("ABDCEFGHI");

  @Test
  void graphHasFiveEdges() {
    assertEquals("DC10 EF10 FG10 GE10 GH5", spell(GRAPH.edges()));
  }

  @Test
  void greedyOrderBreaksOneEdgeOfTheCycle() {
    assertEquals("GE10", spell(GRAPH.backwardEdges(PATENTS_ORDER)));
    assertEquals("GE10", spell(GRAPH.backwardEdges(GreedyOrder.of(GRAPH))));
  }

  @Test
  void droppingLeavesGFiveBlocks() {
    Schedule schedule = Schedule.withoutStashes(TRANSFERS, PATENTS_ORDER);
    assertEquals(transfer(180, 185, 160, 170), schedule.steps().get(6).transfer());
    assertEquals(10, schedule.droppedBlocks());
  }

  @Test
  void stashingHasESaveTenBlocksForG() {
    Schedule schedule = Schedule.of(TRANSFERS, PATENTS_ORDER, Long.MAX_VALUE);
    assertEquals(List.of(new Saved(6, RangeSet.of(170, 180))), schedule.steps().get(4).saved());
    assertEquals(0, schedule.droppedBlocks());
  }

  @Test
  void lowStashOrderRunsIBeforeTheCycle() {
    assertEquals(order("ABDCIEFGH"), LowStashOrder.of(GRAPH, PATENTS_ORDER));
    assertEquals(new StashUse(10, 10, 20), StashUse.of(GRAPH, order("ABDCIEFGH")));
  }

  private static Transfer transfer(int sourceStart, int sourceEnd, int targetStart, int targetEnd) {
    return new Transfer(RangeSet.of(sourceStart, sourceEnd), RangeSet.of(targetStart, targetEnd));
  }

  private static List<Integer> order(String letters) {
    return letters.chars().mapToObj(letter -> letter - 'A').toList();
  }

  private static String spell(List<TransferGraph.Edge> edges) {
    return edges.stream()
        .map(e -> "%c%c%s".formatted('A' + e.reader(), 'A' + e.writer(), e.weight()))
        .collect(Collectors.joining(" "));
  }
}
