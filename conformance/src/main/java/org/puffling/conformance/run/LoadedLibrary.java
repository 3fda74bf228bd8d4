package org.puffling.conformance.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.puffling.conformance.suite.Check;
import org.puffling.io.Digest;

/** An ELF library as a loader maps it. It shares no code with the reference, which it judges. */
final class LoadedLibrary {
  private static final int MAX_BYTES = 64 << 20;
  private static final int PT_LOAD = 1;
  private static final int PT_DYNAMIC = 2;
  private static final int PT_PHDR = 6;
  private static final int DT_STRTAB = 5;
  private static final int DT_STRSZ = 10;
  private static final int DT_VERNEED = 0x6ffffffe;

  private final String name;
  private final int wordBytes;
  private ByteBuffer memory = ByteBuffer.allocate(0);
  private int dynamicAddress;

  private LoadedLibrary(String name, ByteBuffer file) throws Failure {
    this.name = name;
    wordBytes = 4 * file.get(4);
    int table = word(file, 24 + wordBytes);
    int entryBytes = file.getShort(30 + 3 * wordBytes);
    int tableBytes = entryBytes * file.getShort(32 + 3 * wordBytes);
    int tableAddress = -1;
    for (int at = table; at < table + tableBytes; at += entryBytes) {
      int address = word(file, at + 2 * wordBytes);
      switch (file.getInt(at)) {
        case PT_LOAD -> map(file, at, address);
        case PT_DYNAMIC -> dynamicAddress = address;
        case PT_PHDR -> tableAddress = address;
        default -> {}
      }
    }
    require(
        tableAddress < 0
            || memory.slice(tableAddress, tableBytes).equals(file.slice(table, tableBytes)),
        "has a PT_PHDR that is not where its program headers are loaded");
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
      var digest = Digest.SHA_256.start();
      digest.update(memory.slice(Math.toIntExact(range.address()), Math.toIntExact(range.size())));
      require(
          HexFormat.of().formatHex(digest.digest()).equals(range.sha256()),
          "loads other bytes in the " + range.size() + " from address " + range.address());
    }
    List<String> needs = versionNeeds().stream().sorted().toList();
    require(needs.equals(check.needs()), "needs the versions " + needs + ", not " + check.needs());
  }

  private void map(ByteBuffer file, int entry, int address) throws Failure {
    int offset = word(file, entry + wordBytes);
    int end = Math.addExact(address, word(file, entry + 5 * wordBytes));
    int alignment = Math.max(1, word(file, entry + (wordBytes == 4 ? 28 : 48)));
    require((address - offset) % alignment == 0, "has a misaligned segment at address " + address);
    require(
        address >= memory.capacity() && end <= MAX_BYTES,
        "has a misplaced segment at address " + address);
    memory =
        ByteBuffer.wrap(Arrays.copyOf(memory.array(), Math.max(0, end)))
            .order(ByteOrder.LITTLE_ENDIAN);
    memory.put(address, file, offset, word(file, entry + 4 * wordBytes));
  }

  /** Each as "FILE VERSION". */
  private List<String> versionNeeds() throws Failure {
    Map<Integer, Integer> tags = new HashMap<>();
    for (int at = dynamicAddress; memory.getInt(at) != 0; at += 2 * wordBytes) {
      tags.put(memory.getInt(at), memory.getInt(at + wordBytes));
    }
    ByteBuffer strings =
        memory.slice(tags.getOrDefault(DT_STRTAB, 0), tags.getOrDefault(DT_STRSZ, 0));
    List<String> needs = new ArrayList<>();
    List<Short> indexes = new ArrayList<>();
    for (int file = tags.getOrDefault(DT_VERNEED, 0); file != 0; file = next(file, 12)) {
      for (int version = next(file, 8); version != 0; version = next(version, 12)) {
        short index = memory.getShort(version + 6);
        require(index > 1 && !indexes.contains(index), "misuses the version index " + index);
        indexes.add(index);
        needs.add(
            text(strings, memory.getInt(file + 4))
                + " "
                + text(strings, memory.getInt(version + 8)));
      }
    }
    return needs;
  }

  /** Links lead only forwards, so a chain ends. */
  private int next(int record, int field) {
    int link = memory.getInt(record + field);
    return link == 0 ? 0 : Math.toIntExact(record + Integer.toUnsignedLong(link));
  }

  private static String text(ByteBuffer strings, int start) {
    int end = start;
    while (strings.get(end) != 0) {
      end++;
    }
    return ISO_8859_1.decode(strings.slice(start, end - start)).toString();
  }

  private int word(ByteBuffer bytes, int at) {
    return wordBytes == 4 ? bytes.getInt(at) : Math.toIntExact(bytes.getLong(at));
  }

  private void require(boolean holds, String complaint) throws Failure {
    if (!holds) {
      throw Failure.wrongOutput(name + " " + complaint);
    }
  }
}
