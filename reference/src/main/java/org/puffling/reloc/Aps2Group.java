package org.puffling.reloc;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Relocations that an APS2 stream stores together, and the flags that say what they share. */
record Aps2Group(int flags, List<Relocation> members) {
  static final int SHARED_INFO = 1;
  static final int SHARED_STEP = 2;
  static final int SHARED_ADDEND = 4;
  static final int HAS_ADDEND = 8;

  private static final int MIN_STRETCH = 8;
  private static final int MIN_SAME_INFO = 3;

  /** The groups that LLD 14 makes, in its order (APS2-ENCODE). */
  static List<Aps2Group> of(List<Relocation> list, TableKind kind) {
    List<Relocation> relative = new ArrayList<>();
    List<Relocation> rest = new ArrayList<>();
    Map<Long, List<Relocation>> byInfo = new TreeMap<>(Long::compareUnsigned);
    for (Relocation entry : byOffset(list)) {
      if (entry.type() == kind.relativeType() && entry.symbol() == 0) {
        relative.add(entry);
      } else if (entry.addend().orElse(0) == 0) {
        byInfo
            .computeIfAbsent(entry.info(kind.wordBytes()), unused -> new ArrayList<>())
            .add(entry);
      } else {
        rest.add(entry);
      }
    }

    int addendFlag = kind.addends() ? HAS_ADDEND : 0;
    List<Aps2Group> groups = ofRelative(relative, kind.wordBytes(), addendFlag);
    for (List<Relocation> same : byInfo.values()) {
      if (same.size() >= MIN_SAME_INFO) {
        groups.add(new Aps2Group(SHARED_INFO, same));
      } else {
        rest.addAll(same);
      }
    }
    groups.add(new Aps2Group(addendFlag, byOffset(rest)));
    groups.removeIf(group -> group.members().isEmpty());
    return groups;
  }

  private static List<Aps2Group> ofRelative(
      List<Relocation> sorted, int wordBytes, int addendFlag) {
    List<Aps2Group> groups = new ArrayList<>();
    List<Relocation> scattered = new ArrayList<>();
    int placed = 0;
    int first = 0;
    for (Run run : Run.between(sorted)) {
      int end = first + run.count() + 1;
      if (run.step() == wordBytes && end - first >= MIN_STRETCH) {
        scattered.addAll(sorted.subList(placed, first));
        // A shared step also leads to a group's first member, so that one needs its own group.
        int flags = SHARED_INFO | SHARED_STEP | addendFlag;
        groups.add(new Aps2Group(flags, sorted.subList(first, first + 1)));
        groups.add(new Aps2Group(flags, sorted.subList(first + 1, end)));
        placed = end;
      }
      first += run.count();
    }
    scattered.addAll(sorted.subList(placed, sorted.size()));
    groups.add(new Aps2Group(SHARED_INFO | addendFlag, scattered));
    return groups;
  }

  private static List<Relocation> byOffset(List<Relocation> list) {
    List<Relocation> sorted = new ArrayList<>(list);
    sorted.sort((one, other) -> Long.compareUnsigned(one.offset(), other.offset()));
    return sorted;
  }
}
