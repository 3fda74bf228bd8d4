package org.puffling.reloc.convert;

import static org.puffling.reloc.convert.ConvertRule.CONVERT_TAGS;
import static org.puffling.reloc.convert.ConvertRule.CONVERT_UNPACK;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;
import org.puffling.reloc.Relocation;
import org.puffling.reloc.convert.Room.Spot;
import org.puffling.reloc.elf.Collage;
import org.puffling.reloc.elf.Dynamic;
import org.puffling.reloc.elf.ElfFile;
import org.puffling.reloc.elf.RelocationTable;
import org.puffling.reloc.elf.Section;
import org.puffling.reloc.elf.Segment;

/** Turns RELR and APS2 into one plain table, in a new segment after the last (CONVERT-UNPACK). */
@Internal
public final class Expander {
  /** The new segment is aligned as the others are, but to no more than this. */
  private static final long MAX_PAGE_BYTES = 1 << 21;

  private static final List<Long> RELR_TAGS =
      List.of(
          Dynamic.RELR,
          Dynamic.RELRSZ,
          Dynamic.RELRENT,
          Dynamic.ANDROID_RELR,
          Dynamic.ANDROID_RELRSZ,
          Dynamic.ANDROID_RELRENT);

  private final ElfFile elf;
  private final PlainTags tags;

  /** It changes {@code elf}. */
  public Expander(ElfFile elf) throws IOException {
    this.elf = elf;
    tags = PlainTags.of(elf);
  }

  /** {@code stored} are all of the library's relocations but the PLT's. */
  public ByteSource unpack(List<Relocation> stored) throws IOException {
    List<Relocation> entries = new ArrayList<>();
    List<Relocation> others = new ArrayList<>();
    for (Relocation entry : stored) {
      (entry.type() == elf.machine.relativeType ? entries : others).add(withAddend(entry));
    }
    entries.sort((a, b) -> Long.compareUnsigned(a.offset(), b.offset()));
    int relativeCount = entries.size();
    entries.addAll(others);

    Collage out = new Collage();
    out.put(0, elf.source);
    Section section = tableSection(out);
    Segment load = newSegment(Math.max(out.size(), elf.sectionTableEnd()));
    Room room = new Room(elf, load.offset, load.address);
    room.addSegmentTable();
    VersionNeeds needs = new VersionNeeds(elf);
    if (needs.removeRelr()) {
      needs.moveTo(room);
    }
    Spot table = room.add(RelocationTable.plainBytes(elf.machine, entries));
    table.assignTo(section);
    setTags(table, relativeCount);

    List<Segment> loads = elf.segmentsOf(Segment.LOAD);
    int index = elf.segments.indexOf(loads.get(loads.size() - 1));
    elf.segments.add(index + 1, load.part(load.offset, room.endOffset(), load.address));
    room.writeTo(out);
    elf.writeTables(out);
    return out.result(elf.source.name());
  }

  private Relocation withAddend(Relocation entry) throws IOException {
    if (tags == PlainTags.REL || entry.addend().isPresent()) {
      return entry;
    }
    int wordBytes = elf.machine.wordBytes;
    OptionalLong offset = elf.offsetOf(entry.offset(), wordBytes);
    if (offset.isEmpty()) {
      throw elf.placeOf(Dynamic.RELR)
          .invalid(
              CONVERT_UNPACK,
              "the place 0x%x, which holds its addend, is not in the file",
              entry.offset());
    }
    ByteReader word =
        new ByteReader(elf.source.slice(offset.getAsLong(), wordBytes), CONVERT_UNPACK);
    OptionalLong addend = OptionalLong.of(word.nextLittleEndian(wordBytes, "addend"));
    return new Relocation(entry.offset(), entry.type(), entry.symbol(), addend);
  }

  /** RELR's header is emptied and not removed, since symbols name sections by their index. */
  private Section tableSection(Collage out) {
    Section table = null;
    for (Section section : elf.sections) {
      if (section.type == Section.RELR || section.type == Section.ANDROID_RELR) {
        elf.sections.set(elf.sections.indexOf(section), new Section());
      } else if (section.name.equals(tags.sectionName) || section.type == tags.packedSectionType) {
        table = section;
      }
    }
    if (table == null) {
      long address = elf.dynamic.get(tags.plain.startTag).orElse(0);
      table =
          Sections.at(elf, tags.sectionType, address)
              .orElseGet(() -> Sections.add(elf, tags.sectionName, out));
    }
    table.type = tags.sectionType;
    table.entryBytes = tags.plain.entryBytes(elf.machine);
    table.link =
        Math.max(0, elf.sections.stream().map(each -> each.type).toList().indexOf(Section.DYNSYM));
    return table;
  }

  /** An empty segment on a page after all others, whose offset and address agree in that page. */
  private Segment newSegment(long fileBytes) throws IOException {
    Segment load = new Segment();
    load.type = Segment.LOAD;
    load.flags = Segment.READ_ONLY;
    load.alignment = Math.min(elf.pageBytes(), MAX_PAGE_BYTES);
    load.offset = elf.alignToWord(fileBytes);
    long addressEnd = 0;
    for (Segment other : elf.segmentsOf(Segment.LOAD)) {
      addressEnd = Math.max(addressEnd, other.address + other.memoryBytes);
    }
    load.address = ElfFile.alignUp(addressEnd, load.alignment) + load.offset % load.alignment;
    if (load.address >>> (8 * elf.machine.wordBytes - 1) != 0) {
      throw elf.source
          .at(elf.segmentTableOffset)
          .unsupported(
              CONVERT_UNPACK, "there is no room for a table after address 0x%x", addressEnd);
    }
    return load;
  }

  private void setTags(Spot table, int relativeCount) throws IOException {
    Dynamic dynamic = elf.dynamic;
    RELR_TAGS.forEach(dynamic::remove);
    List.of(tags.packed.startTag, tags.packed.sizeTag, tags.plain.countTag())
        .forEach(dynamic::remove);
    dynamic.set(tags.plain.startTag, table.address());
    dynamic.set(tags.plain.sizeTag, table.size());
    dynamic.set(tags.plain.entryTag, tags.plain.entryBytes(elf.machine));
    if (dynamic.spareSlots() < 0) {
      throw elf.placeOf(tags.plain.startTag)
          .unsupported(
              CONVERT_TAGS, "a plain table needs %d more dynamic slots", -dynamic.spareSlots());
    } else if (dynamic.spareSlots() > 0) {
      dynamic.set(tags.plain.countTag(), relativeCount);
    }
  }
}
