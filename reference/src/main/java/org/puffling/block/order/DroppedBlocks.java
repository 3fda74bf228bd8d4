package org.puffling.block.order;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.puffling.block.RangeSet;
import org.puffling.block.RangeSet.Range;

/** Breaks edges by taking source blocks from their readers, whose patches then have to grow. */
final class DroppedBlocks {
  private final List<Transfer> transfers;
  private final Map<Integer, List<Range>> byReader = new HashMap<>();

  DroppedBlocks(List<Transfer> transfers) {
    this.transfers = transfers;
  }

  void add(int reader, RangeSet blocks) {
    byReader.computeIfAbsent(reader, unused -> new ArrayList<>()).addAll(blocks.ranges());
  }

  Transfer remaining(int reader) {
    List<Range> dropped = byReader.get(reader);
    Transfer transfer = transfers.get(reader);
    return dropped == null ? transfer : transfer.without(RangeSet.of(dropped));
  }

  List<Transfer> remainingTransfers() {
    return IntStream.range(0, transfers.size()).mapToObj(this::remaining).toList();
  }
}
