package org.puffling.reloc.pack;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.puffling.io.ByteSource;
import org.puffling.reloc.Relocation;
import org.puffling.reloc.elf.ElfFile;
import org.puffling.reloc.elf.Machine;
import org.puffling.reloc.elf.RelocationTable;

class StreamPackingTest {
  private static final Path LIBRARIES =
      Path.of(System.getProperty("puffling.home"), "corpora/files/reloc-elf/packer");

  /** A linked library's table, of more than 600 entries, is overwritten with random ones. */
  @Property(tries = 60, seed = "1")
  void packThenUnpackKeepsEveryRelocation(
      @ForAll boolean arm,
      @ForAll boolean pad,
      @ForAll @IntRange(min = 512, max = 600) int relativeCount,
      @ForAll long seed)
      throws IOException {
    byte[] bytes = gunzip(arm ? "mixed.arm.gold.in.so.gz" : "mixed.arm64.bfd.in.so.gz");
    ByteSource library = ByteSource.of("library", bytes);
    RelocationTable table = RelocationTable.of(ElfFile.read(library)).get(0);
    Machine machine = table.machine();
    Random random = new Random(seed);
    List<Relocation> entries = new ArrayList<>();
    long offset = 0;
    for (int left = table.read().size(); left > 0; left--) {
      offset += random.nextBoolean() ? 4 : random.nextInt(1, 5000);
      OptionalLong addend = arm ? OptionalLong.empty() : OptionalLong.of(random.nextLong());
      boolean relative = entries.size() < relativeCount;
      entries.add(
          new Relocation(offset, relative ? machine.relativeType : 2, relative ? 0 : left, addend));
    }
    byte[] plain = RelocationTable.plainBytes(machine, entries);
    System.arraycopy(plain, 0, bytes, (int) table.offset(), plain.length);

    PackFormat format = RelocationPacker.defaultFormat(library);
    ByteSource packed =
        pad ? RelocationPacker.packPadded(library, format) : RelocationPacker.pack(library, format);

    assertEquals(entries, RelocationPacker.list(packed));
    assertArrayEquals(bytes, RelocationPacker.unpack(packed).stream().readAllBytes());
  }

  private static byte[] gunzip(String name) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(LIBRARIES.resolve(name)))) {
      return in.readAllBytes();
    }
  }
}
