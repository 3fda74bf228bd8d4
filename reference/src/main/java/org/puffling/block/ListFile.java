package org.puffling.block;

import static org.puffling.block.BlockRule.LIST_HEADER;
import static org.puffling.block.BlockRule.LIST_STASH;
import static org.puffling.block.BlockRule.LIST_TEXT;
import static org.puffling.block.BlockRule.LIST_VERSION;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.puffling.io.ByteSource;
import org.puffling.io.Place;
import org.puffling.io.TextFile;
import org.puffling.io.TextLine;

/**
 * A transfer list as read from a file.
 *
 * @param places the line of each command
 */
record ListFile(TransferList list, List<Place> places) {
  private static final int MAX_VERSION = 4;

  static ListFile read(ByteSource file) throws IOException {
    List<Command> commands = new ArrayList<>();
    List<Place> places = new ArrayList<>();
    int version =
        scan(
            file,
            (command, line) -> {
              commands.add(command);
              places.add(line.place());
            });
    return new ListFile(new TransferList(version, commands), places);
  }

  /** Checks a list and shows each command to {@code visitor}, keeping none. Returns the version. */
  static int scan(ByteSource file, BiConsumer<Command, TextLine> visitor) throws IOException {
    TextFile text = TextFile.open(file, LIST_TEXT);
    TextLine first = text.nextLine(LIST_VERSION, "the version");
    long version = first.number(first.text(), Long.MAX_VALUE, LIST_VERSION, "the version");
    first.require(
        version >= 1 && version <= MAX_VERSION,
        LIST_VERSION,
        "the version is %d, not 1 to %d",
        version,
        MAX_VERSION);
    long writtenBlocks = headerNumber(text, "the count of blocks written");
    if (writtenBlocks == 0) { // The one count that has an effect: the rest is not even read.
      return (int) version;
    }
    if (version >= 2) {
      text.nextLine(LIST_HEADER, "the count of stashes");
      headerNumber(text, "the count of blocks stashed");
    }
    scanCommands((int) version, text, visitor);
    return (int) version;
  }

  private static long headerNumber(TextFile text, String what) throws IOException {
    TextLine line = text.nextLine(LIST_HEADER, what);
    return line.number(line.text(), Long.MAX_VALUE, LIST_HEADER, what);
  }

  private static void scanCommands(
      int version, TextFile text, BiConsumer<Command, TextLine> visitor) throws IOException {
    Map<String, Long> stashSizes = new HashMap<>();
    for (TextLine line = text.nextLine(); line != null; line = text.nextLine()) {
      Command command = new CommandReader(line, version).read();
      if (command instanceof Command.Stash stash) {
        stashSizes.put(stash.id(), stash.blocks().size());
      } else if (command instanceof Command.Reading reading) {
        for (Source.Part part : reading.source().stashes()) {
          long size = stashSizes.getOrDefault(part.id(), 0L);
          String id = TextLine.quote(part.id());
          line.require(size > 0, LIST_STASH, "the stash %s is not held here", id);
          line.require(
              size == part.positions().size(),
              LIST_STASH,
              "the stash %s has %d blocks for %d positions",
              id,
              size,
              part.positions().size());
        }
      }
      CacheUse.endedBy(command, version).forEach(stashSizes::remove);
      visitor.accept(command, line);
    }
  }
}
