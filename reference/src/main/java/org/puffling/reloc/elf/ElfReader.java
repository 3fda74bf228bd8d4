package org.puffling.reloc.elf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.puffling.reloc.elf.ElfRule.ELF_DYNAMIC;
import static org.puffling.reloc.elf.ElfRule.ELF_HEADER;
import static org.puffling.reloc.elf.ElfRule.ELF_KIND;
import static org.puffling.reloc.elf.ElfRule.ELF_SECTIONS;
import static org.puffling.reloc.elf.ElfRule.ELF_SEGMENTS;

import java.io.IOException;
import java.util.List;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Place;
import org.puffling.io.Rule;

/** Reads the headers of a library, and checks that all they point at is in the file. */
final class ElfReader {
  private static final int ET_DYN = 3;
  private static final int MAX_NAME_BYTES = 1024;
  private static final int MAX_DYNAMIC_BYTES = 1 << 20;

  private ElfReader() {}

  static ElfFile read(ByteSource source) throws IOException {
    ByteReader in = new ByteReader(source, ELF_HEADER);
    in.require(source.has(0, ElfFile.MAGIC), ELF_HEADER, "this is not an ELF file");
    ElfFile elf = new ElfFile(source, readKind(in));
    Machine machine = elf.machine;
    in.skip(4 + machine.wordBytes, "e_version and e_entry");
    elf.segmentTableOffset = word(in, machine.wordBytes, "e_phoff");
    elf.sectionTableOffset = word(in, machine.wordBytes, "e_shoff");
    in.skip(6, "e_flags and e_ehsize");
    int segmentCount = readCount(in, "e_ph", machine.segmentBytes());
    int sectionCount = readCount(in, "e_sh", machine.sectionBytes());
    elf.namesIndex = in.u16le("e_shstrndx");
    if (sectionCount == 0 && elf.sectionTableOffset != 0) {
      throw in.place().unsupported(ELF_KIND, "e_shnum is 0, which means 65280 sections or more");
    }
    in.require(
        elf.namesIndex < sectionCount || sectionCount == 0,
        ELF_SECTIONS,
        "e_shstrndx is %d, but there are %d sections",
        elf.namesIndex,
        sectionCount);
    readSegments(elf, segmentCount);
    readSections(elf, sectionCount);
    readDynamic(elf);
    return elf;
  }

  static long word(ByteReader in, int wordBytes, String field) throws IOException {
    in.begin();
    return in.end(field, in.nextLittleEndian(wordBytes, field));
  }

  /** A part of the file, which the field at {@code claim} says is there. */
  static ByteSource part(
      ByteSource file, long offset, long length, Place claim, Rule rule, String what)
      throws IOException {
    if (!ElfFile.fits(offset, length, file.size())) {
      throw claim.invalid(
          rule,
          "%s has %s bytes at offset %s, but the file ends at %d",
          what,
          Long.toUnsignedString(length),
          Long.toUnsignedString(offset),
          file.size());
    }
    return file.slice(offset, length);
  }

  private static Machine readKind(ByteReader in) throws IOException {
    in.skip(4, "magic");
    int elfClass = in.u8("EI_CLASS");
    in.require(elfClass == 1 || elfClass == 2, ELF_HEADER, "EI_CLASS is %d", elfClass);
    int byteOrder = in.u8("EI_DATA");
    in.require(byteOrder == 1 || byteOrder == 2, ELF_HEADER, "EI_DATA is %d", byteOrder);
    if (byteOrder == 2) {
      throw in.place().unsupported(ELF_KIND, "the file is big-endian");
    }
    int version = in.u8("EI_VERSION");
    in.require(version == 1, ELF_HEADER, "EI_VERSION is %d", version);
    in.skip(9, "e_ident");
    int type = in.u16le("e_type");
    if (type != ET_DYN) {
      throw in.place()
          .unsupported(ELF_KIND, "e_type is %d, not ET_DYN; link with -shared or -pie", type);
    }
    int number = in.u16le("e_machine");
    for (Machine machine : Machine.values()) {
      if (machine.number == number && machine.wordBytes == 4 * elfClass) {
        return machine;
      }
    }
    throw in.place()
        .unsupported(
            ELF_KIND,
            "machine %d in ELF%d is not 32-bit ARM, AArch64 or x86-64",
            number,
            32 * elfClass);
  }

  private static int readCount(ByteReader in, String prefix, int entryBytes) throws IOException {
    int claimedBytes = in.u16le(prefix + "entsize");
    Place claim = in.place();
    int count = in.u16le(prefix + "num");
    if (count > 0 && claimedBytes != entryBytes) {
      throw claim.invalid(ELF_HEADER, "%sentsize is %d, not %d", prefix, claimedBytes, entryBytes);
    }
    return count;
  }

  private static void readSegments(ElfFile elf, int count) throws IOException {
    ByteSource file = elf.source;
    long tableBytes = (long) count * elf.machine.segmentBytes();
    Place claim = file.at(24 + elf.machine.wordBytes);
    ByteSource table =
        part(file, elf.segmentTableOffset, tableBytes, claim, ELF_SEGMENTS, "the segment table");
    ByteReader in = new ByteReader(table, ELF_SEGMENTS);
    for (int index = 0; index < count; index++) {
      Place place = table.at(in.position());
      Segment segment = Segment.read(in, elf.machine.wordBytes);
      if (segment.fileBytes != 0) {
        part(file, segment.offset, segment.fileBytes, place, ELF_SEGMENTS, "segment " + index);
      }
      if (segment.type == Segment.LOAD
          && Long.compareUnsigned(segment.fileBytes, segment.memoryBytes) > 0) {
        throw place.invalid(
            ELF_SEGMENTS, "p_filesz is %d, but p_memsz %d", segment.fileBytes, segment.memoryBytes);
      }
      elf.segments.add(segment);
    }
  }

  private static void readSections(ElfFile elf, int count) throws IOException {
    if (count == 0) {
      return;
    }
    ByteSource file = elf.source;
    long tableBytes = (long) count * elf.machine.sectionBytes();
    Place claim = file.at(24 + 2L * elf.machine.wordBytes);
    ByteSource table =
        part(file, elf.sectionTableOffset, tableBytes, claim, ELF_SECTIONS, "the section table");
    ByteReader in = new ByteReader(table, ELF_SECTIONS);
    for (int index = 0; index < count; index++) {
      Place place = table.at(in.position());
      Section section = Section.read(in, elf.machine.wordBytes);
      if (section.isStored()) {
        section.content =
            part(file, section.offset, section.size, place, ELF_SECTIONS, "section " + index);
      }
      elf.sections.add(section);
    }
    if (elf.namesIndex != 0) {
      for (Section section : elf.sections) {
        section.name = readName(elf.sections.get(elf.namesIndex).content, section, table.at(0));
      }
    }
  }

  private static String readName(ByteSource names, Section section, Place table)
      throws IOException {
    String text = new String(names.bytes(section.nameOffset, MAX_NAME_BYTES), ISO_8859_1);
    int end = text.indexOf(0);
    if (end < 0 && text.length() == MAX_NAME_BYTES) {
      throw table.unsupported(
          ELF_KIND, "a section's name reaches the limit of %d bytes", MAX_NAME_BYTES);
    }
    if (end < 0) {
      throw table.invalid(
          ELF_SECTIONS, "no name starts at %d and ends among the names", section.nameOffset);
    }
    return text.substring(0, end);
  }

  private static void readDynamic(ElfFile elf) throws IOException {
    List<Segment> found = elf.segmentsOf(Segment.DYNAMIC);
    Place place = elf.source.at(elf.segmentTableOffset);
    if (found.size() > 1) {
      throw place.invalid(ELF_DYNAMIC, "there are %d PT_DYNAMIC segments", found.size());
    }
    if (found.isEmpty() || found.get(0).fileBytes == 0) { // A file of debug symbols has it empty.
      throw place.unsupported(ELF_KIND, "there is no dynamic table; link with -shared or -pie");
    }
    Segment segment = found.get(0);
    if (segment.fileBytes > MAX_DYNAMIC_BYTES) {
      throw place.unsupported(
          ELF_KIND,
          "the dynamic table has %d bytes, past the limit of %d",
          segment.fileBytes,
          MAX_DYNAMIC_BYTES);
    }
    int wordBytes = elf.machine.wordBytes;
    elf.dynamic.slots = (int) segment.fileBytes / (2 * wordBytes);
    ByteReader in =
        new ByteReader(elf.source.slice(segment.offset, segment.fileBytes), ELF_DYNAMIC);
    while (true) {
      in.require(elf.dynamic.spareSlots() >= 0, ELF_DYNAMIC, "the dynamic table has no DT_NULL");
      long tag = word(in, wordBytes, "d_tag");
      if (tag == Dynamic.NULL) {
        return;
      }
      elf.dynamic.entries.add(new Dynamic.Entry(tag, word(in, wordBytes, "d_val")));
    }
  }
}
