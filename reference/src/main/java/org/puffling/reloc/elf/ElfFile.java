package org.puffling.reloc.elf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;
import org.puffling.io.Place;

/**
 * The headers of a library, checked against its size and open to change. The rest stays in {@link
 * #source}, which no change here affects.
 *
 * <pre>{@code
 * ElfFile elf = ElfFile.read(source);
 * elf.dynamic.remove(Dynamic.RELACOUNT);
 * Collage edited = new Collage();
 * edited.put(0, source);
 * elf.writeTables(edited);
 * }</pre>
 */
@Internal
public final class ElfFile {
  public static final String MAGIC = "\177ELF";
  public static final long MIN_PAGE_BYTES = 4096;

  public final ByteSource source;
  public final Machine machine;
  public final List<Segment> segments = new ArrayList<>();

  /** Empty if the section table was stripped. Otherwise it begins with the null section. */
  public final List<Section> sections = new ArrayList<>();

  public final Dynamic dynamic = new Dynamic();
  public long segmentTableOffset;
  public long sectionTableOffset;

  /** The index of the section that holds the sections' names, or 0. */
  public int namesIndex;

  ElfFile(ByteSource source, Machine machine) {
    this.source = source;
    this.machine = machine;
  }

  public static ElfFile read(ByteSource source) throws IOException {
    return ElfReader.read(source);
  }

  public List<Segment> segmentsOf(long type) {
    return segments.stream().filter(segment -> segment.type == type).toList();
  }

  /** The largest page size that the segments' alignment allows for. */
  public long pageBytes() {
    return segmentsOf(Segment.LOAD).stream()
        .mapToLong(load -> Long.highestOneBit(load.alignment))
        .reduce(MIN_PAGE_BYTES, Math::max);
  }

  public Segment dynamicSegment() {
    return segmentsOf(Segment.DYNAMIC).get(0);
  }

  public Optional<Section> section(String name) {
    return sections.stream().filter(section -> section.name.equals(name)).findFirst();
  }

  /** The PT_LOAD that takes all {@code length} bytes at {@code address} from the file. */
  public Optional<Segment> loadOf(long address, long length) {
    for (Segment segment : segments) {
      if (segment.type == Segment.LOAD
          && fits(address - segment.address, length, segment.fileBytes)) {
        return Optional.of(segment);
      }
    }
    return Optional.empty();
  }

  /** Where the file has the {@code length} bytes that are loaded at {@code address}. */
  public OptionalLong offsetOf(long address, long length) {
    Optional<Segment> load = loadOf(address, length);
    return load.isEmpty()
        ? OptionalLong.empty()
        : OptionalLong.of(load.get().offset + address - load.get().address);
  }

  /** The offset after the program headers. */
  public long segmentTableEnd() {
    return segmentTableOffset + (long) segments.size() * machine.segmentBytes();
  }

  /** The offset after the section headers. */
  public long sectionTableEnd() {
    return sectionTableOffset + (long) sections.size() * machine.sectionBytes();
  }

  /** The dynamic entry with the tag, or else the start of the table, for a refusal. */
  public Place placeOf(long tag) {
    long slot = Math.max(0, dynamic.indexOf(tag));
    return source.at(dynamicSegment().offset + slot * 2 * machine.wordBytes);
  }

  /** Moves the sections and the section table that start after {@code offset}. */
  public void moveSectionsAfter(long offset, long changeBytes) {
    for (Section section : sections) {
      section.offset += section.offset > offset ? changeBytes : 0;
    }
    sectionTableOffset += sectionTableOffset > offset ? changeBytes : 0;
  }

  /** The same, and the segments and their table too. No address changes. */
  public void moveAllAfter(long offset, long changeBytes) {
    moveSectionsAfter(offset, changeBytes);
    for (Segment segment : segments) {
      segment.offset += segment.offset > offset ? changeBytes : 0;
    }
    segmentTableOffset += segmentTableOffset > offset ? changeBytes : 0;
  }

  /** Puts the ELF header and the segment, section and dynamic tables where they now belong. */
  public void writeTables(Collage out) {
    out.put(0, source.slice(0, machine.headerBytes()));
    Words offsets = new Words(machine).word(segmentTableOffset).word(sectionTableOffset);
    out.put(24 + machine.wordBytes, offsets.bytes()); // e_phoff and e_shoff.
    out.put(machine.headerBytes() - 8, new Words(machine).u16(segments.size()).bytes()); // e_phnum.
    Words counts = new Words(machine).u16(sections.size()).u16(namesIndex);
    out.put(machine.headerBytes() - 4, counts.bytes()); // e_shnum and e_shstrndx.

    Words segmentTable = new Words(machine);
    segments.forEach(segment -> segment.write(segmentTable));
    out.put(segmentTableOffset, segmentTable.bytes());
    Words sectionTable = new Words(machine);
    sections.forEach(section -> section.write(sectionTable));
    out.put(sectionTableOffset, sectionTable.bytes());
    out.put(dynamicSegment().offset, dynamic.bytes(machine));
  }

  public long alignToWord(long offset) {
    return alignUp(offset, machine.wordBytes);
  }

  /** {@code alignment} is a power of two. */
  public static long alignUp(long value, long alignment) {
    return (value + alignment - 1) & -alignment;
  }

  /** Whether an extent lies within {@code size} bytes. Numbers from 2^63 on never do. */
  static boolean fits(long offset, long length, long size) {
    return offset >= 0 && length >= 0 && offset <= size && length <= size - offset;
  }
}
