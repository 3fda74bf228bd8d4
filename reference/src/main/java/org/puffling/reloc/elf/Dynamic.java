package org.puffling.reloc.elf;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.puffling.io.Internal;

/** The dynamic table, open to change (ELF-DYNAMIC). */
@Internal
public final class Dynamic {
  public static final long NULL = 0;
  public static final long NEEDED = 1;
  public static final long PLTRELSZ = 2;
  public static final long STRTAB = 5;
  public static final long RELA = 7;
  public static final long RELASZ = 8;
  public static final long RELAENT = 9;
  public static final long STRSZ = 10;
  public static final long REL = 17;
  public static final long RELSZ = 18;
  public static final long RELENT = 19;
  public static final long JMPREL = 23;
  public static final long RELRSZ = 35;
  public static final long RELR = 36;
  public static final long RELRENT = 37;
  public static final long STREAM_OFFSET = 0x6000000d;
  public static final long STREAM_SIZE = 0x6000000e;
  public static final long ANDROID_REL = 0x6000000f;
  public static final long ANDROID_RELSZ = 0x60000010;
  public static final long ANDROID_RELA = 0x60000011;
  public static final long ANDROID_RELASZ = 0x60000012;
  public static final long ANDROID_RELR = 0x6fffe000;
  public static final long ANDROID_RELRSZ = 0x6fffe001;
  public static final long ANDROID_RELRENT = 0x6fffe003;
  public static final long RELACOUNT = 0x6ffffff9;
  public static final long RELCOUNT = 0x6ffffffa;
  public static final long VERDEFNUM = 0x6ffffffd;
  public static final long VERNEED = 0x6ffffffe;
  public static final long VERNEEDNUM = 0x6fffffff;

  /** One slot of the table. */
  public record Entry(long tag, long value) {}

  /** The entries before the first DT_NULL. */
  public final List<Entry> entries = new ArrayList<>();

  /** How many entries the table has room for, the closing DT_NULL included. */
  int slots;

  /** How many entries can still be added. */
  public int spareSlots() {
    return slots - entries.size() - 1;
  }

  /** As in a loader, the last entry with the tag counts. */
  public OptionalLong get(long tag) {
    int index = indexOf(tag);
    return index < 0 ? OptionalLong.empty() : OptionalLong.of(entries.get(index).value());
  }

  public boolean has(long tag) {
    return indexOf(tag) >= 0;
  }

  /** Changes the entry with the tag, or else adds one at the end. */
  public void set(long tag, long value) {
    if (has(tag)) {
      entries.set(indexOf(tag), new Entry(tag, value));
    } else {
      entries.add(new Entry(tag, value));
    }
  }

  /** Later entries close up. */
  public void remove(long tag) {
    entries.removeIf(entry -> entry.tag() == tag);
  }

  /** The slot of the last entry with the tag, or -1. */
  int indexOf(long tag) {
    return entries.stream().map(Entry::tag).toList().lastIndexOf(tag);
  }

  /** All slots, as they are stored. */
  byte[] bytes(Machine machine) {
    if (spareSlots() < 0) {
      throw new IllegalStateException("the dynamic table has no room for its DT_NULL");
    }
    Words out = new Words(machine);
    entries.forEach(entry -> out.word(entry.tag()).word(entry.value()));
    for (int slot = entries.size(); slot < slots; slot++) {
      out.word(NULL).word(0);
    }
    return out.bytes();
  }
}
