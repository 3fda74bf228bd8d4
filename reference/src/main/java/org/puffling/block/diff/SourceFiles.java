package org.puffling.block.diff;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.puffling.block.RangeSet;

/** Finds the source file that a target file is a version of. No file is the empty set. */
final class SourceFiles {
  /** The whole path, the last name, and the last name with any number for each number. */
  private static final List<UnaryOperator<String>> NAME_KEYS =
      List.of(
          path -> "path " + path,
          path -> "name " + lastName(path),
          path -> "pattern " + lastName(path).replaceAll("[0-9]+", "0"));

  private record Owner(int end, RangeSet file) {}

  private final Map<String, RangeSet> byName = new HashMap<>();
  private final Map<Long, RangeSet> byHash = new HashMap<>();
  private final NavigableMap<Integer, Owner> byRangeStart = new TreeMap<>();

  SourceFiles(ScannedImage source) {
    source
        .files()
        .forEach(
            (path, file) -> {
              NAME_KEYS.forEach(key -> byName.putIfAbsent(key.apply(path), file));
              byHash.putIfAbsent(source.hash(file), file);
              file.ranges().forEach(r -> byRangeStart.put(r.start(), new Owner(r.end(), file)));
            });
  }

  RangeSet withName(String path) {
    return NAME_KEYS.stream()
        .map(key -> byName.getOrDefault(key.apply(path), RangeSet.EMPTY))
        .filter(file -> !file.isEmpty())
        .findFirst()
        .orElse(RangeSet.EMPTY);
  }

  RangeSet withHash(long hash) {
    return byHash.getOrDefault(hash, RangeSet.EMPTY);
  }

  RangeSet holding(int block) {
    Map.Entry<Integer, Owner> entry = byRangeStart.floorEntry(block);
    return entry != null && block < entry.getValue().end()
        ? entry.getValue().file()
        : RangeSet.EMPTY;
  }

  /**
   * The file with a like name, unless another has far more of the content.
   *
   * @param similar for each block of the target file, the source blocks that are like it
   */
  RangeSet partnerOf(String path, List<int[]> similar) {
    RangeSet named = withName(path);
    Map<RangeSet, Integer> votes = new LinkedHashMap<>();
    for (int[] blocks : similar) {
      for (int block : blocks) {
        votes.merge(holding(block), 1, Integer::sum);
      }
    }
    votes.remove(RangeSet.EMPTY);
    int toBeat =
        named.isEmpty() ? 0 : Math.max(4 * votes.getOrDefault(named, 0), similar.size() / 2);
    return votes.entrySet().stream()
        .filter(vote -> vote.getValue() > toBeat)
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(named);
  }

  private static String lastName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
