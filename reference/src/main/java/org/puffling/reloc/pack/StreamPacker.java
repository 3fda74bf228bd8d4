package org.puffling.reloc.pack;

import static org.puffling.reloc.pack.PackRule.PACKER_ENTRIES;
import static org.puffling.reloc.pack.PackRule.PACKER_FILLERS;
import static org.puffling.reloc.pack.PackRule.PACKER_INPUT;
import static org.puffling.reloc.pack.PackRule.PACKER_ONCE;
import static org.puffling.reloc.pack.PackRule.PACKER_TAGS;
import static org.puffling.reloc.pack.PackRule.PACKER_UNPACK;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.puffling.io.ByteSource;
import org.puffling.io.Place;
import org.puffling.reloc.Relocation;
import org.puffling.reloc.StreamFormat;
import org.puffling.reloc.elf.Dynamic;
import org.puffling.reloc.elf.ElfFile;
import org.puffling.reloc.elf.Machine;
import org.puffling.reloc.elf.RelocationTable;
import org.puffling.reloc.elf.RelocationTable.Storage;
import org.puffling.reloc.elf.Section;

/** Moves a library's relative relocations into an APR1 or APA1 stream, and back. */
final class StreamPacker {
  /** So many entries fill whole pages of 4096 bytes, whether each has 8 bytes or 24. */
  private static final int CUT_ENTRIES = 512;

  private StreamPacker() {}

  /** The packed file. With {@code pad} the table keeps its size. It changes {@code elf}. */
  static ByteSource pack(ElfFile elf, StreamFormat format, boolean pad) throws IOException {
    Machine machine = elf.machine;
    RelocationTable.requireAllPlain(elf, PACKER_ONCE);
    requireFormat(elf, format);
    SectionLayout.require(elf);
    Storage plain = Storage.plain(machine);
    RelocationTable table =
        RelocationTable.find(elf, plain)
            .orElseThrow(
                () ->
                    elf.placeOf(plain.sizeTag)
                        .unsupported(PACKER_ENTRIES, "there are no %s entries", plain.title));
    Section section = SectionLayout.sectionOf(elf, table);
    List<Relocation> relative = new ArrayList<>();
    List<Relocation> others = new ArrayList<>();
    for (Relocation relocation : table.read()) {
      (relocation.type() == machine.relativeType ? relative : others).add(relocation);
    }
    Place place = table.bytes().at(0);
    byte[] stream = encode(relative, format, plain.entryBytes(machine), place);
    int fillers = pad ? relative.size() : fillerCount(relative.size(), others.isEmpty());
    int cutEntries = relative.size() - fillers;
    if (cutEntries == 0 && !pad) {
      throw place.unsupported(
          PACKER_FILLERS,
          "%d relative relocations are too few to save a page; --pad packs them all the same",
          relative.size());
    }
    if (elf.dynamic.spareSlots() < 2) {
      throw elf.placeOf(Dynamic.NULL)
          .unsupported(
              PACKER_TAGS,
              "the dynamic table has %d of the 2 spare slots needed; link with GNU ld or gold and"
                  + " --spare-dynamic-tags=3, or with LLD and --pack-dyn-relocs=android",
              elf.dynamic.spareSlots());
    }

    Optional<Section> given = Placeholder.find(elf);
    Section placeholder = given.isPresent() ? given.get() : Placeholder.add(elf);
    if (cutEntries > 0) {
      SegmentSplit.split(elf, section, (long) cutEntries * plain.entryBytes(machine));
      changeTags(elf, -cutEntries);
    }
    int keptBytes = (others.size() + fillers) * plain.entryBytes(machine);
    section.store(Arrays.copyOf(RelocationTable.plainBytes(machine, others), keptBytes));
    Placeholder.fill(elf, placeholder, stream);
    elf.dynamic.set(Dynamic.STREAM_OFFSET, placeholder.offset);
    elf.dynamic.set(Dynamic.STREAM_SIZE, stream.length);
    return SectionLayout.write(elf);
  }

  /** The file with its stream back in the table (PACKER-UNPACK). It changes {@code elf}. */
  static ByteSource unpack(ElfFile elf) throws IOException {
    Machine machine = elf.machine;
    Place tag = elf.placeOf(Dynamic.STREAM_OFFSET);
    if (!elf.dynamic.has(Dynamic.STREAM_OFFSET)) {
      throw tag.invalid(PACKER_UNPACK, "the library is not packed");
    }
    SectionLayout.require(elf);
    // The section counts, not the tag, whose offset is stale once the file has been stripped.
    Section placeholder =
        Placeholder.find(elf)
            .orElseThrow(() -> tag.invalid(PACKER_UNPACK, "the stream's section is missing"));
    Storage plain = Storage.plain(machine);
    RelocationTable table =
        RelocationTable.find(elf, plain)
            .orElseThrow(() -> tag.invalid(PACKER_UNPACK, "there is no table to unpack into"));
    Section section = SectionLayout.sectionOf(elf, table);
    List<Relocation> entries =
        new ArrayList<>(
            new RelocationTable(
                    machine,
                    Storage.STREAM,
                    placeholder.offset,
                    placeholder.content,
                    elf.source.size())
                .read());
    List<Relocation> kept = table.read();
    int fillers = fillersAtEnd(kept, entries.size(), table.bytes().at(0));
    int cutEntries = entries.size() - fillers;
    entries.addAll(kept.subList(0, kept.size() - fillers));

    section.store(RelocationTable.plainBytes(machine, entries));
    if (cutEntries > 0) {
      SegmentSplit.join(elf, section, (long) cutEntries * plain.entryBytes(machine));
      changeTags(elf, cutEntries);
    }
    Placeholder.clear(elf, placeholder);
    elf.dynamic.remove(Dynamic.STREAM_OFFSET);
    elf.dynamic.remove(Dynamic.STREAM_SIZE);
    return SectionLayout.write(elf);
  }

  private static void requireFormat(ElfFile elf, StreamFormat format) throws IOException {
    Machine wanted = format == StreamFormat.APR1 ? Machine.ARM : Machine.AARCH64;
    if (elf.machine != wanted) {
      throw elf.source
          .at(18)
          .unsupported(
              PACKER_INPUT, "%s is for %s, and this is %s", format.name(), wanted, elf.machine);
    }
  }

  /** PACKER-ENTRIES. What the stream cannot hold is no fault in the library. */
  private static byte[] encode(
      List<Relocation> relative, StreamFormat format, int entryBytes, Place place)
      throws IOException {
    boolean runs = format == StreamFormat.APR1;
    if (relative.size() < (runs ? 2 : 1)) {
      throw place.unsupported(
          PACKER_ENTRIES, "%d relative relocations are too few to pack", relative.size());
    }
    long previous = -1;
    for (Relocation entry : relative) {
      if (entry.symbol() != 0) {
        throw place.unsupported(
            PACKER_ENTRIES, "the relative relocation of 0x%x names a symbol", entry.offset());
      }
      if (runs && entry.offset() <= previous) {
        throw place.unsupported(
            PACKER_ENTRIES,
            "APR1 needs rising offsets, but 0x%x follows 0x%x; link with -z combreloc",
            entry.offset(),
            previous);
      }
      previous = entry.offset();
    }
    byte[] stream = format.encode(relative);
    if (stream.length >= (long) relative.size() * entryBytes) {
      throw place.unsupported(
          PACKER_ENTRIES, "the stream's %d bytes are no fewer than its entries'", stream.length);
    }
    return stream;
  }

  /** PACKER-FILLERS. The table is never left empty. */
  private static int fillerCount(int relativeCount, boolean noOthers) {
    int remainder = relativeCount % CUT_ENTRIES;
    return remainder == 0 && noOthers ? CUT_ENTRIES : remainder;
  }

  /** How many of the entries of type 0 are the packer's. Any others were the linker's. */
  private static int fillersAtEnd(List<Relocation> kept, int relativeCount, Place place)
      throws IOException {
    int idle = 0;
    while (idle < kept.size() && kept.get(kept.size() - 1 - idle).type() == 0) {
      idle++;
    }
    if (idle >= relativeCount) {
      return relativeCount;
    }
    int fillers = fillerCount(relativeCount, idle == kept.size() && idle == CUT_ENTRIES);
    if (idle < fillers) {
      throw place.invalid(PACKER_UNPACK, "the table ends in %d fillers, not %d", idle, fillers);
    }
    return fillers;
  }

  private static void changeTags(ElfFile elf, long changeEntries) {
    Dynamic dynamic = elf.dynamic;
    Storage plain = Storage.plain(elf.machine);
    long changeBytes = changeEntries * plain.entryBytes(elf.machine);
    dynamic.set(plain.sizeTag, dynamic.get(plain.sizeTag).orElseThrow() + changeBytes);
    long countTag = plain.countTag();
    dynamic.get(countTag).ifPresent(count -> dynamic.set(countTag, count + changeEntries));
  }
}
