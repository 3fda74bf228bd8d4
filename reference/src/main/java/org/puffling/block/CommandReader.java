package org.puffling.block;

import static org.puffling.block.BlockRule.APPLY_MOVE;
import static org.puffling.block.BlockRule.LIST_ABORT;
import static org.puffling.block.BlockRule.LIST_COMMAND;
import static org.puffling.block.BlockRule.LIST_HASH;
import static org.puffling.block.BlockRule.LIST_HASH_TREE;
import static org.puffling.block.BlockRule.LIST_SOURCE;
import static org.puffling.block.BlockRule.LIST_STASH;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.puffling.block.RangeSet.Range;
import org.puffling.io.InvalidInputException;
import org.puffling.io.RefusedInputException;
import org.puffling.io.TextLine;

/** Reads the words of one command from left to right. */
final class CommandReader {
  private static final Pattern SHA_1 = Pattern.compile("\\p{XDigit}{40}");

  private final TextLine line;
  private final int version;
  private final Iterator<String> words;

  CommandReader(TextLine line, int version) {
    this.line = line;
    this.version = version;
    this.words = line.words().iterator();
  }

  Command read() throws RefusedInputException {
    String name = word("name");
    Command command =
        switch (name) {
          case "zero" -> new Command.Zero(ranges("target"));
          case "new" -> new Command.New(ranges("target"));
          case "erase" -> new Command.Erase(ranges("target"));
          case "move" -> move();
          case "bsdiff" -> patch(false);
          case "imgdiff" -> patch(true);
          case "stash" -> new Command.Stash(stashId(word("stash ID")), ranges("blocks"));
          case "free" -> new Command.Free(stashId(word("stash ID")));
          case "abort" -> throw line.place().invalid(LIST_ABORT, "the list aborts the update");
          case "compute_hash_tree" ->
              throw line.place()
                  .unsupported(LIST_HASH_TREE, "dm-verity hash trees are not computed");
          default ->
              throw line.place()
                  .invalid(LIST_COMMAND, "there is no command %s", TextLine.quote(name));
        };
    if (words.hasNext()) {
      throw line.place()
          .invalid(LIST_COMMAND, "%s follows a complete command", TextLine.quote(words.next()));
    }
    return command;
  }

  private record Blocks(RangeSet target, Source source) {}

  private Command move() throws InvalidInputException {
    String hash = hash("hash");
    Blocks blocks = blocks();
    long read = blocks.source().blockCount();
    line.require(
        read == blocks.target().size(),
        APPLY_MOVE,
        "%d blocks are moved into %d",
        read,
        blocks.target().size());
    return new Command.Move(hash, blocks.target(), blocks.source());
  }

  private Command patch(boolean isImgdiff) throws InvalidInputException {
    long byteOffset = number("patch offset");
    long byteLength = number("patch length");
    String sourceHash = hash("source hash");
    String targetHash = hash("target hash");
    Blocks blocks = blocks();
    return new Command.Patch(
        isImgdiff,
        byteOffset,
        byteLength,
        sourceHash,
        targetHash,
        blocks.target(),
        blocks.source());
  }

  /** The source comes first in version 1, and last ever after. */
  private Blocks blocks() throws InvalidInputException {
    if (version == 1) {
      RangeSet image = ranges("source");
      return new Blocks(ranges("target"), new Source(image, inOrder(image), List.of()));
    }
    return new Blocks(ranges("target"), source());
  }

  private Source source() throws InvalidInputException {
    long count = number("count of source blocks");
    String first = word("source");
    RangeSet image = first.equals("-") ? RangeSet.EMPTY : RangeSetText.parse(first, line);
    RangeSet positions = image.isEmpty() || !words.hasNext() ? inOrder(image) : ranges("positions");
    line.require(
        positions.size() == image.size(),
        LIST_SOURCE,
        "%d blocks of the image go to %d positions",
        image.size(),
        positions.size());
    List<Source.Part> parts = new ArrayList<>();
    while (words.hasNext()) {
      parts.add(part(words.next()));
    }
    Source source = new Source(image, positions, parts);
    requireCover(source, count);
    return source;
  }

  private Source.Part part(String word) throws InvalidInputException {
    int colon = word.indexOf(':');
    line.require(colon > 0, LIST_SOURCE, "%s is not ID:POSITIONS", TextLine.quote(word));
    return new Source.Part(
        stashId(word.substring(0, colon)), RangeSetText.parse(word.substring(colon + 1), line));
  }

  private void requireCover(Source source, long count) throws InvalidInputException {
    line.require(
        count > 0 && count == source.blockCount(),
        LIST_SOURCE,
        "the count is %d, and the source has %d blocks",
        count,
        source.blockCount());
    List<Range> filled = new ArrayList<>(source.imagePositions().ranges());
    source.stashes().forEach(part -> filled.addAll(part.positions().ranges()));
    // With as many blocks as positions, a position that is filled twice leaves another empty.
    Range first = RangeSet.of(filled).sorted().ranges().get(0);
    int gap = first.start() > 0 ? 0 : first.end();
    line.require(gap == count, LIST_SOURCE, "nothing fills position %d of the buffer", gap);
  }

  private static RangeSet inOrder(RangeSet blocks) {
    return RangeSet.of(0, (int) blocks.size());
  }

  private String stashId(String word) throws InvalidInputException {
    line.require(version >= 2, LIST_COMMAND, "version 1 has no stashes");
    return version == 2
        ? Long.toString(line.number(word, Integer.MAX_VALUE, LIST_STASH, "the slot"))
        : word.toLowerCase(Locale.ROOT);
  }

  private String hash(String what) throws InvalidInputException {
    if (version < 3) {
      return "";
    }
    String word = word(what);
    line.require(
        SHA_1.matcher(word).matches(),
        LIST_HASH,
        "the %s is %s, not 40 hex digits",
        what,
        TextLine.quote(word));
    return word.toLowerCase(Locale.ROOT);
  }

  private long number(String what) throws InvalidInputException {
    return line.number(word(what), Long.MAX_VALUE, LIST_COMMAND, "the " + what);
  }

  private RangeSet ranges(String what) throws InvalidInputException {
    return RangeSetText.parse(word(what), line);
  }

  private String word(String what) throws InvalidInputException {
    line.require(words.hasNext(), LIST_COMMAND, "the command ends before its %s", what);
    return words.next();
  }
}
