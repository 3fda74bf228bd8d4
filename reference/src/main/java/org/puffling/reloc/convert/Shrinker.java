package org.puffling.reloc.convert;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.puffling.reloc.convert.ConvertRule.CONVERT_SMALLER;
import static org.puffling.reloc.convert.ConvertRule.CONVERT_TAGS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;
import org.puffling.io.Place;
import org.puffling.reloc.Relocation;
import org.puffling.reloc.TableKind;
import org.puffling.reloc.convert.Room.Spot;
import org.puffling.reloc.elf.Collage;
import org.puffling.reloc.elf.Dynamic;
import org.puffling.reloc.elf.ElfFile;
import org.puffling.reloc.elf.RelocationTable;
import org.puffling.reloc.elf.Section;
import org.puffling.reloc.elf.Segment;

/** Packs a library's plain table in its own place, and cuts out the room that this frees. */
@Internal
public final class Shrinker {
  private final ElfFile elf;
  private final PlainTags tags;
  private final TableKind kind;
  private final List<Relocation> entries;
  private final boolean pads;
  private final Place place;

  private final Segment load;
  private final long tableAddress;
  private final long tableOffset;
  private final long tableEnd;
  private final Section tableSection;
  private final Room room;

  /** With {@code pads}, nothing is cut. It changes {@code elf}, and serves for one conversion. */
  public Shrinker(ElfFile elf, boolean pads) throws IOException {
    this.elf = elf;
    this.pads = pads;
    RelocationTable.requireAllPlain(elf, ConvertRule.CONVERT_PACKED);
    tags = PlainTags.of(elf);
    kind = elf.machine.kind;
    place = elf.placeOf(tags.plain.startTag);
    RelocationTable table =
        RelocationTable.find(elf, tags.plain)
            .orElseThrow(
                () -> place.unsupported(CONVERT_SMALLER, "there are no relocations to pack"));
    entries = table.read();

    long tableBytes = table.bytes().size();
    tableAddress = elf.dynamic.get(tags.plain.startTag).orElseThrow();
    load = elf.loadOf(tableAddress, tableBytes).orElseThrow();
    tableOffset = table.offset();
    tableEnd = tableOffset + tableBytes;
    tableSection = Sections.at(elf, tags.sectionType, tableAddress).orElseGet(Section::new);
    room = new Room(elf, tableOffset, tableAddress);
    elf.dynamic.remove(tags.plain.countTag());
  }

  /** CONVERT-APS2. */
  public ByteSource toAps2() throws IOException {
    Spot stream = room.add(elf.machine.aps2().encode(entries, kind, index -> place));
    elf.dynamic.remove(tags.plain.startTag);
    elf.dynamic.remove(tags.plain.sizeTag);
    elf.dynamic.set(tags.packed.startTag, stream.address());
    elf.dynamic.set(tags.packed.sizeTag, stream.size());
    stream.assignTo(tableSection);
    tableSection.type = tags.packedSectionType;
    tableSection.entryBytes = 1;
    return finish(assemble(elf.source));
  }

  /** CONVERT-RELR. */
  public ByteSource toRelr() throws IOException {
    long[] places = entries.stream().mapToLong(Relocation::offset).sorted().toArray();
    List<Relocation> kept = new ArrayList<>();
    List<Relocation> relative = new ArrayList<>();
    NavigableMap<Long, Long> addends = new TreeMap<>();
    for (Relocation entry : entries) {
      OptionalLong offset = elf.offsetOf(entry.offset(), kind.wordBytes());
      if (offset.isPresent() && !isRewritten(offset.getAsLong()) && suitsRelr(entry, places)) {
        relative.add(new Relocation(entry.offset(), entry.type(), 0, OptionalLong.empty()));
        entry.addend().ifPresent(addend -> addends.put(offset.getAsLong(), addend));
      } else {
        kept.add(entry);
      }
    }
    if (relative.isEmpty()) {
      throw place.unsupported(
          CONVERT_SMALLER, "none of the %d entries can go into RELR", kept.size());
    }
    relative.sort((a, b) -> Long.compareUnsigned(a.offset(), b.offset()));

    keepPlain(kept);
    Spot relr = room.add(elf.machine.relr().encode(relative, kind, index -> place));
    elf.dynamic.set(Dynamic.RELR, relr.address());
    elf.dynamic.set(Dynamic.RELRSZ, relr.size());
    elf.dynamic.set(Dynamic.RELRENT, kind.wordBytes());
    if (elf.dynamic.spareSlots() < 0) {
      throw place.unsupported(
          CONVERT_TAGS,
          "RELR needs %d more dynamic slots; link with --spare-dynamic-tags=3 (GNU ld, gold), or let"
              + " the linker pack, with -z pack-relative-relocs or --pack-dyn-relocs=relr",
          -elf.dynamic.spareSlots());
    }
    addVersionNeed();

    Collage out = assemble(new StoredAddends(elf.source, kind.wordBytes(), addends));
    Section section = Sections.add(elf, ".relr.dyn", out);
    relr.assignTo(section);
    section.type = Section.RELR;
    section.entryBytes = kind.wordBytes();
    return finish(out);
  }

  /** Whether it is relative and aligned, and no other relocation touches its word. */
  private boolean suitsRelr(Relocation entry, long[] sortedPlaces) {
    int index = Arrays.binarySearch(sortedPlaces, entry.offset());
    int wordBytes = kind.wordBytes();
    return entry.type() == kind.relativeType()
        && entry.symbol() == 0
        && entry.offset() % wordBytes == 0
        && (index == 0 || entry.offset() - sortedPlaces[index - 1] >= wordBytes)
        && (index + 1 == sortedPlaces.length
            || sortedPlaces[index + 1] - entry.offset() >= wordBytes);
  }

  /** Whether the word at {@code offset} meets what is written anew, and would lose its addend. */
  private boolean isRewritten(long offset) {
    Segment dynamic = elf.dynamicSegment();
    return meets(offset, 0, elf.machine.headerBytes())
        || meets(offset, elf.segmentTableOffset, elf.segmentTableEnd())
        || meets(offset, elf.sectionTableOffset, elf.sectionTableEnd())
        || meets(offset, tableOffset, tableEnd)
        || meets(offset, dynamic.offset, dynamic.end());
  }

  private boolean meets(long wordOffset, long start, long end) {
    return wordOffset < end && wordOffset + kind.wordBytes() > start;
  }

  private void keepPlain(List<Relocation> kept) {
    Spot plain = room.add(RelocationTable.plainBytes(elf.machine, kept));
    plain.assignTo(tableSection);
    elf.dynamic.set(tags.plain.startTag, plain.address());
    elf.dynamic.set(tags.plain.sizeTag, plain.size());
    if (kept.isEmpty()) {
      List.of(tags.plain.startTag, tags.plain.sizeTag, tags.plain.entryTag)
          .forEach(elf.dynamic::remove);
    }
  }

  private void addVersionNeed() throws IOException {
    VersionNeeds needs = new VersionNeeds(elf);
    if (!needs.lacksRelr()) {
      return;
    }
    long strings = elf.dynamic.get(Dynamic.STRTAB).orElseThrow();
    if (strings > tableAddress || strings < load.address) {
      throw elf.placeOf(Dynamic.STRTAB)
          .unsupported(
              ConvertRule.CONVERT_VERSION_NEED,
              "the strings at 0x%x do not lead the table in its segment; link with -z pack-relative-relocs",
              strings);
    }
    Spot name = room.add(VersionNeeds.RELR_VERSION.getBytes(US_ASCII));
    long stringBytes = name.address() + name.size() - strings;
    elf.dynamic.set(Dynamic.STRSZ, stringBytes);
    Sections.at(elf, Section.STRTAB, strings).ifPresent(section -> section.size = stringBytes);
    needs.addRelr(name.address() - strings);
    needs.moveTo(room);
  }

  /** The file with the room in place of the old table, but still with the old headers. */
  private Collage assemble(ByteSource file) throws IOException {
    if (pads && room.endOffset() > tableEnd) {
      throw place.unsupported(
          CONVERT_SMALLER,
          "the packed tables need %d bytes more than the plain one",
          room.endOffset() - tableEnd);
    }
    long cutBytes = pads ? 0 : Cut.make(elf, load, room, tableEnd, place);
    Collage out = new Collage();
    out.put(0, file.slice(0, tableOffset));
    room.writeTo(out);
    out.put(tableEnd - cutBytes, file.from(tableEnd));
    return out;
  }

  private ByteSource finish(Collage out) {
    elf.writeTables(out);
    return out.result(elf.source.name());
  }
}
