package org.puffling.block;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/** Spells a transfer list in the strict form that every updater takes. */
final class ListWriter {
  private ListWriter() {}

  static void write(TransferList list, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    text.write(list.version() + "\n");
    text.write(list.commands().stream().mapToLong(ListWriter::writtenBlocks).sum() + "\n");
    if (list.version() >= 2) {
      CacheUse use = CacheUse.of(list);
      text.write(use.peakStashes() + "\n" + use.peakBlocks() + "\n");
    }
    for (Command command : list.commands()) {
      text.write(spell(command, list) + "\n");
    }
    text.flush();
  }

  private static long writtenBlocks(Command command) {
    if (command instanceof Command.Zero zero) {
      return zero.target().size();
    } else if (command instanceof Command.New fresh) {
      return fresh.target().size();
    }
    return command instanceof Command.Reading reading ? reading.target().size() : 0;
  }

  private static String spell(Command command, TransferList list) {
    if (command instanceof Command.Zero zero) {
      return "zero " + zero.target();
    } else if (command instanceof Command.New fresh) {
      return "new " + fresh.target();
    } else if (command instanceof Command.Erase erase) {
      return "erase " + erase.target();
    } else if (command instanceof Command.Stash stash) {
      return "stash " + stash.id() + " " + stash.blocks();
    } else if (command instanceof Command.Move move) {
      return "move " + (list.hasHashes() ? move.hash() + " " : "") + blocks(move, list.version());
    } else if (command instanceof Command.Patch patch) {
      return (patch.isImgdiff() ? "imgdiff " : "bsdiff ")
          + (patch.byteOffset() + " " + patch.byteLength() + " ")
          + (list.hasHashes() ? patch.sourceHash() + " " + patch.targetHash() + " " : "")
          + blocks(patch, list.version());
    }
    return "free " + ((Command.Free) command).id();
  }

  private static String blocks(Command.Reading command, int version) {
    Source source = command.source();
    if (version == 1) {
      return source.image() + " " + command.target();
    }
    StringBuilder text =
        new StringBuilder(command.target() + " " + source.blockCount() + " " + source.image());
    // Without positions, the image's blocks fill the buffer in order.
    if (!source.image().isEmpty()
        && !source.imagePositions().equals(RangeSet.of(0, (int) source.blockCount()))) {
      text.append(' ').append(source.imagePositions());
    }
    source
        .stashes()
        .forEach(part -> text.append(' ').append(part.id()).append(':').append(part.positions()));
    return text.toString();
  }
}
