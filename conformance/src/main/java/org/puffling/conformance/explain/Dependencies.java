package org.puffling.conformance.explain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.puffling.block.Command;
import org.puffling.block.RangeSet;
import org.puffling.block.RangeSet.Range;
import org.puffling.block.Source;

/**
 * The transfer graph of a finished list: how many blocks each command reads, from the image or
 * through a stash, that another overwrites. Neighbouring commands are counted as one group, so the
 * graph has a bounded size.
 */
final class Dependencies {
  private record Write(int writer, Range range) {}

  /** By the groups of reader and writer, where the reader comes first. */
  final long[][] inOrder;

  /** The same where the writer comes first, so that the blocks have to be stashed. */
  final long[][] reversed;

  private final TreeMap<Integer, Write> writes = new TreeMap<>();
  private final int commandCount;

  Dependencies(List<Command> commands, int groups) {
    commandCount = commands.size();
    inOrder = new long[groups][groups];
    reversed = new long[groups][groups];
    for (int index = 0; index < commandCount; index++) {
      Effect effect = Effect.of(commands.get(index));
      for (Range range : (effect.writes() ? effect.blocks() : RangeSet.EMPTY).ranges()) {
        writes.put(range.start(), new Write(index, range));
      }
    }
    Map<String, RangeSet> stashes = new HashMap<>();
    for (int index = 0; index < commandCount; index++) {
      if (commands.get(index) instanceof Command.Stash stash) {
        stashes.put(stash.id(), stash.blocks());
      } else if (commands.get(index) instanceof Command.Reading reading) {
        add(index, reading.source().image());
        for (Source.Part part : reading.source().stashes()) {
          add(index, stashes.getOrDefault(part.id(), RangeSet.EMPTY));
        }
      }
    }
  }

  private void add(int reader, RangeSet blocks) {
    for (Range read : blocks.ranges()) {
      int from = Objects.requireNonNullElse(writes.floorKey(read.start()), read.start());
      for (Write write : writes.subMap(from, read.end()).values()) {
        int shared =
            Math.min(read.end(), write.range().end())
                - Math.max(read.start(), write.range().start());
        if (shared > 0 && write.writer() != reader) {
          long[][] weights = reader < write.writer() ? inOrder : reversed;
          weights[groupOf(reader)][groupOf(write.writer())] += shared;
        }
      }
    }
  }

  private int groupOf(long command) {
    return (int) (command * inOrder.length / commandCount);
  }
}
