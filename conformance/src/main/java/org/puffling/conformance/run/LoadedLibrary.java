package org.puffling.conformance.run;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.puffling.conformance.suite.Check;
import org.puffling.io.Digest;

/** An ELF library as a loader maps it. It shares no code with the reference, which it judges. */
final class LoadedLibrary {
  static final int DT_STRTAB = 5;
  static final int DT_STRSZ = 10;
  static final int DT_VERNEED = 0x6ffffffe;
  static final int DT_VERNEEDNUM = 0x6fffffff;

  private static final int DT_VERDEFNUM = 0x6ffffffd;
  private static final int MAX_BYTES = 64 << 20;
  private static final int PT_LOAD = 1;
  private static final int PT_DYNAMIC = 2;
  private static final int PT_PHDR = 6;
  private static final Set<Integer> RELATIVE_TYPES = Set.of(8, 23, 1027);

  final ByteBuffer file;
  final int wordBytes;
  private final String name;
  private final Map<Integer, Integer> tags = new HashMap<>();
  private final Memory memory = new Memory();
  private int pageBytes;

  private LoadedLibrary(String name, ByteBuffer file) throws Failure {
    this.name = name;
    this.file = file;
    wordBytes = 4 * file.get(4);
    require(wordBytes == 4 || wordBytes == 8, "has the unknown ELF class " + file.get(4));
    int table = word(24 + wordBytes);
    int entryBytes = file.getShort(30 + 3 * wordBytes);
    int tableBytes = entryBytes * file.getShort(32 + 3 * wordBytes);
    int tableAddress = -1;
    int dynamicAddress = 0;
    for (int at = table; at < table + tableBytes; at += entryBytes) {
      int address = word(at + 2 * wordBytes);
      switch (file.getInt(at)) {
        case PT_LOAD -> map(at, address);
        case PT_DYNAMIC -> dynamicAddress = address;
        case PT_PHDR -> tableAddress = address;
        default -> {}
      }
    }
    require(
        tableAddress < 0 || loads(table, tableBytes, tableAddress),
        "has a PT_PHDR that is not where its program headers are loaded");
    for (int at = dynamicAddress; memory.getInt(at) != 0; at += 2 * wordBytes) {
      tags.put(memory.getInt(at), memory.getInt(at + wordBytes));
    }
  }

  static void require(Check.Loads check, JudgedFile file) throws IOException, Failure {
    file.requireAtMost(MAX_BYTES);
    try {
      ByteBuffer bytes =
          ByteBuffer.wrap(Files.readAllBytes(file.path())).order(ByteOrder.LITTLE_ENDIAN);
      new LoadedLibrary(file.name(), bytes).require(check);
    } catch (IndexOutOfBoundsException | ArithmeticException e) {
      throw Failure.wrongOutput(
          file.name() + " points outside itself or its memory, so it does not load");
    }
  }

  private void require(Check.Loads check) throws Failure {
    for (Check.Loads.Range range : check.ranges()) {
      int sizeBytes = Math.toIntExact(range.digest().size());
      var digest = Digest.SHA_256.start();
      for (int index = 0; index < sizeBytes; index++) {
        digest.update(memory.get(Math.toIntExact(range.address() + index)));
      }
      require(
          HexFormat.of().formatHex(digest.digest()).equals(range.digest().hex()),
          "loads other bytes in the " + sizeBytes + " from address " + range.address());
    }
    List<String> needs = versionNeeds().stream().sorted().toList();
    require(needs.equals(check.needs()), "needs the versions " + needs + ", not " + check.needs());
    for (TableTags table : TableTags.values()) {
      requireTags(table);
    }
    SectionHeaders.require(this);
  }

  void require(boolean holds, String complaint) throws Failure {
    if (!holds) {
      throw Failure.wrongOutput(name + " " + complaint);
    }
  }

  /** The value of a dynamic entry, or 0. */
  int tag(int tag) {
    return tags.getOrDefault(tag, 0);
  }

  /** Whether these bytes of the file are those at the address. */
  boolean loads(int offset, int size, int address) {
    ByteBuffer bytes = file.slice(offset, size);
    return IntStream.range(0, size).allMatch(at -> bytes.get(at) == memory.get(address + at));
  }

  int word(int offset) {
    return wordBytes == 4 ? file.getInt(offset) : Math.toIntExact(file.getLong(offset));
  }

  /** The string at an index of a string table, within which it has to end. */
  static String text(IntUnaryOperator byteAt, int table, int tableBytes, int index) {
    StringBuilder text = new StringBuilder();
    while (true) {
      int at = Objects.checkIndex(index + text.length(), tableBytes);
      int code = byteAt.applyAsInt(table + at) & 0xFF;
      if (code == 0) {
        return text.toString();
      }
      text.append((char) code);
    }
  }

  private String dynamicString(int index) {
    return text(memory::get, tag(DT_STRTAB), tag(DT_STRSZ), index);
  }

  private void map(int entry, int address) throws Failure {
    int offset = word(entry + wordBytes);
    int end = Math.addExact(address, word(entry + 5 * wordBytes));
    int alignment = word(entry + (wordBytes == 4 ? 28 : 48));
    pageBytes = pageBytes == 0 ? alignment : pageBytes;
    require(
        alignment >= 4096 && alignment == pageBytes && (address - offset) % alignment == 0,
        "has a misaligned segment at address " + address);
    require(
        address >= memory.end() && end <= MAX_BYTES,
        "has a misplaced segment at address " + address);
    memory.map(address, file.slice(offset, word(entry + 4 * wordBytes)), end);
  }

  /** glibc insists on the entry size, and takes the counted entries for relative ones unseen. */
  private void requireTags(TableTags table) throws Failure {
    int entryBytes = table.entryWords * wordBytes;
    require(
        !tags.containsKey(table.start) || tag(table.entrySize) == entryBytes,
        "does not give " + entryBytes + " as the entry size of " + table);
    for (int index = 0; index < tag(table.count); index++) {
      int at = index * entryBytes;
      require(
          at < tag(table.size) && RELATIVE_TYPES.contains(typeAt(tag(table.start) + at)),
          "counts " + tag(table.count) + " relative entries, but " + table + " has " + index);
    }
  }

  private int typeAt(int entry) {
    return wordBytes == 4 ? memory.get(entry + 4) : memory.getInt(entry + 8);
  }

  /** Each as "FILE VERSION". */
  private List<String> versionNeeds() throws Failure {
    Objects.checkFromIndexSize(tag(DT_STRTAB), tag(DT_STRSZ), memory.end());
    List<String> needs = new ArrayList<>();
    Set<Integer> indexes = new HashSet<>();
    for (int need : chain(tag(DT_VERNEED), tag(DT_VERNEEDNUM))) {
      require(memory.getShort(need) == 1, "has a version need of an unknown kind");
      for (int version : chain(next(need, 8), memory.getShort(need + 2))) {
        int index = memory.getShort(version + 6) & 0x7FFF;
        require(
            index > Math.max(1, tag(DT_VERDEFNUM)) && indexes.add(index),
            "misuses the version index " + index);
        String title = dynamicString(memory.getInt(version + 8));
        require(memory.getInt(version) == hash(title), "has a wrong hash for version " + index);
        needs.add(dynamicString(memory.getInt(need + 4)) + " " + title);
      }
    }
    require(needs.isEmpty() != tags.containsKey(DT_VERNEED), "has an empty list of version needs");
    return needs;
  }

  private List<Integer> chain(int first, int count) throws Failure {
    List<Integer> records = new ArrayList<>();
    for (int record = first; record != 0; record = next(record, 12)) {
      records.add(record);
    }
    require(records.size() == count, "counts " + count + " of " + records.size() + " needs");
    return records;
  }

  /** Links lead only forwards, so a chain ends. */
  private int next(int record, int field) {
    int link = memory.getInt(record + field);
    return link == 0 ? 0 : Math.toIntExact(record + Integer.toUnsignedLong(link));
  }

  /** ELF's hash of a name. */
  private static int hash(String text) {
    int hash = 0;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash << 4) + text.charAt(i);
      hash = (hash ^ ((hash >>> 24) & 0xF0)) & 0x0FFF_FFFF;
    }
    return hash;
  }
}
