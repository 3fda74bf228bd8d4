package org.puffling.block.diff;

import static org.puffling.io.Digest.SHA_1;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.puffling.block.Command;
import org.puffling.block.RangeSet;
import org.puffling.block.Source;
import org.puffling.block.diff.Encoded.Method;
import org.puffling.block.order.Schedule;
import org.puffling.block.order.Transfer;
import org.puffling.io.ByteSource;

/** Turns the moves and patches into commands, with the stashes that their order needs. */
final class ListBuilder {
  private record Held(String id, RangeSet blocks) {}

  private final boolean hasHashes;
  private final ByteSource sourceImage;
  private final List<Command> commands = new ArrayList<>();
  private final Map<Integer, List<Held>> heldByReader = new HashMap<>();

  /** From version 3 on, equal blocks share a stash, which lasts until its last reader has run. */
  private final Map<String, Integer> readersById = new HashMap<>();

  private final BitSet usedSlots = new BitSet();
  private long patchOffset;

  ListBuilder(int version, ByteSource sourceImage) {
    this.hasHashes = version >= 3;
    this.sourceImage = sourceImage;
  }

  /** Also writes the patch data, taking each patch from {@code spooled}. */
  List<Command> build(List<Encoded> readers, ByteSource spooled, OutputStream patchData)
      throws IOException {
    List<Transfer> transfers = readers.stream().map(Encoded::transfer).toList();
    List<Integer> asGiven = IntStream.range(0, transfers.size()).boxed().toList();
    for (Schedule.Step step : Schedule.of(transfers, asGiven, Long.MAX_VALUE).steps()) {
      for (Schedule.Saved saved : step.saved()) {
        // In the reader's order, so that they keep it in its buffer.
        RangeSet blocks = transfers.get(saved.reader()).source().intersect(saved.blocks());
        heldByReader
            .computeIfAbsent(saved.reader(), reader -> new ArrayList<>())
            .add(stash(blocks));
      }
      Encoded encoded = readers.get(step.index());
      List<Held> held = heldByReader.getOrDefault(step.index(), List.of());
      commands.add(command(encoded, source(encoded.transfer().source(), held)));
      spooled.slice(encoded.patchOffset(), encoded.patchLength()).copyTo(patchData);
      patchOffset += encoded.patchLength();
      held.forEach(this::release);
    }
    return commands;
  }

  private Held stash(RangeSet blocks) throws IOException {
    String id = hasHashes ? SHA_1.hexOf(blocks.in(sourceImage)) : takeSlot();
    if (readersById.merge(id, 1, Integer::sum) == 1) {
      commands.add(new Command.Stash(id, blocks));
    }
    return new Held(id, blocks);
  }

  private String takeSlot() {
    int slot = usedSlots.nextClearBit(0);
    usedSlots.set(slot);
    return Integer.toString(slot);
  }

  /** In version 2, using a slot frees it. */
  private void release(Held held) {
    if (readersById.merge(held.id(), -1, Integer::sum) == 0) {
      if (hasHashes) {
        commands.add(new Command.Free(held.id()));
      } else {
        usedSlots.clear(Integer.parseInt(held.id()));
      }
    }
  }

  private static Source source(RangeSet buffer, List<Held> held) {
    List<Source.Part> parts =
        held.stream()
            .map(each -> new Source.Part(each.id(), buffer.positionsOf(each.blocks())))
            .toList();
    RangeSet stashed =
        RangeSet.of(held.stream().flatMap(each -> each.blocks().ranges().stream()).toList());
    RangeSet fromImage = buffer.minus(stashed);
    return new Source(fromImage, buffer.positionsOf(fromImage), parts);
  }

  private Command command(Encoded encoded, Source source) {
    RangeSet target = encoded.transfer().target();
    String sourceHash = hasHashes ? encoded.sourceHash() : "";
    String targetHash = hasHashes ? encoded.targetHash() : "";
    if (encoded.method() == Method.MOVE) {
      return new Command.Move(targetHash, target, source);
    }
    return new Command.Patch(
        encoded.method() == Method.IMGDIFF,
        patchOffset,
        encoded.patchLength(),
        sourceHash,
        targetHash,
        target,
        source);
  }
}
