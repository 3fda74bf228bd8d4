package org.puffling.block;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What a list keeps in the stash (APPLY-CACHE).
 *
 * @param blocks how many are held while each command runs
 * @param peakStashes the most stashes that are held at once
 */
@SuppressWarnings("ArrayRecordComponent")
record CacheUse(long[] blocks, int peakStashes) {
  static CacheUse of(TransferList list) {
    long[] blocks = new long[list.commands().size()];
    Map<String, Long> sizes = new HashMap<>();
    long held = 0;
    int peakStashes = 0;
    for (int index = 0; index < blocks.length; index++) {
      Command command = list.commands().get(index);
      if (command instanceof Command.Stash stash) {
        held += stash.blocks().size() - sizes.getOrDefault(stash.id(), 0L);
        sizes.put(stash.id(), stash.blocks().size());
      }
      blocks[index] = held;
      if (list.hasHashes()
          && command instanceof Command.Reading reading
          && !reading.overlap().isEmpty()) {
        blocks[index] += reading.source().blockCount();
      }
      peakStashes = Math.max(peakStashes, sizes.size());
      for (String id : endedBy(command, list.version())) {
        held -= Objects.requireNonNullElse(sizes.remove(id), 0L);
      }
    }
    return new CacheUse(blocks, peakStashes);
  }

  /** The IDs of the stashes that are gone once {@code command} has run (LIST-STASH). */
  static List<String> endedBy(Command command, int version) {
    if (command instanceof Command.Free free) {
      return List.of(free.id());
    } else if (version == 2 && command instanceof Command.Reading reading) {
      return reading.source().stashes().stream().map(Source.Part::id).toList();
    }
    return List.of();
  }

  long peakBlocks() {
    return Arrays.stream(blocks).max().orElse(0);
  }
}
