package org.puffling.block.image;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.puffling.block.image.ImageRule.MAP_LINE;
import static org.puffling.block.image.ImageRule.MAP_RANGE;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.puffling.block.RangeSet;
import org.puffling.block.RangeSet.Range;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;
import org.puffling.io.InvalidInputException;
import org.puffling.io.TextFile;
import org.puffling.io.TextLine;

/**
 * Where the files of an image lie.
 *
 * @param files by path, in a stable order, each with its blocks in file order. No block is in two
 *     files, is block 0 or lies outside the care map. A file without blocks is left out.
 */
@Internal
public record BlockMap(Map<String, RangeSet> files) {
  private static final Pattern JOINED_ITEM = Pattern.compile("[,;]\"?[0-9]+(-[0-9]+)?[,;\"]*+$");

  public BlockMap {
    files = new LinkedHashMap<>(files);
    files.values().removeIf(RangeSet::isEmpty);
    files = Collections.unmodifiableMap(files);
  }

  /** Reads the map file of {@code image}. */
  public static BlockMap read(ByteSource map, Image image) throws IOException {
    return read(map, image.careMap(), image.blockCount());
  }

  /** Reads a map file with no image at hand, as if that were as large as can be. */
  public static BlockMap read(ByteSource map) throws IOException {
    return read(map, RangeSet.of(0, Integer.MAX_VALUE), Integer.MAX_VALUE);
  }

  private static BlockMap read(ByteSource map, RangeSet careMap, int blockCount)
      throws IOException {
    Claims claims = new Claims(careMap);
    Map<String, RangeSet> files = new LinkedHashMap<>();
    TextFile text = TextFile.open(map, MAP_LINE);
    for (TextLine line = text.nextLine(); line != null; line = text.nextLine()) {
      List<String> words = line.words();
      String path = words.get(0);
      line.require(!files.containsKey(path), MAP_LINE, "%s is listed twice", TextLine.quote(path));
      // Such a line would pass for a path alone, and the whole map for an empty one.
      line.require(
          words.size() > 1 || !JOINED_ITEM.matcher(path).find(),
          MAP_LINE,
          "%s has a comma or semicolon where a space belongs",
          TextLine.quote(path));
      List<Range> claimed = new ArrayList<>();
      for (String item : words.subList(1, words.size())) {
        Range range = readItem(item, line, blockCount);
        claims.claim(range.start(), range.end(), claimed);
      }
      files.put(path, RangeSet.of(claimed));
    }
    return new BlockMap(files);
  }

  /** Unlike a range set, an item includes its last block. */
  private static Range readItem(String item, TextLine line, int blockCount)
      throws InvalidInputException {
    line.require(
        item.matches("[0-9]+(-[0-9]+)?"),
        MAP_LINE,
        "%s is neither a block nor FIRST-LAST",
        TextLine.quote(item));
    String[] ends = item.split("-", -1);
    long first = line.number(ends[0], blockCount - 1L, MAP_RANGE, "a block of the image");
    long last = line.number(ends[ends.length - 1], blockCount - 1L, MAP_RANGE, "the last block");
    line.require(first <= last, MAP_RANGE, "%d-%d runs backwards", first, last);
    return new Range((int) first, (int) last + 1);
  }

  public void write(OutputStream out) throws IOException {
    for (Map.Entry<String, RangeSet> file : files.entrySet()) {
      StringBuilder line = new StringBuilder(file.getKey());
      for (Range range : file.getValue().ranges()) {
        line.append(' ').append(range.start());
        if (range.size() > 1) {
          line.append('-').append(range.end() - 1);
        }
      }
      out.write(line.append('\n').toString().getBytes(UTF_8));
    }
  }
}
