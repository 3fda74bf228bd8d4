package org.puffling.reloc.elf;

import java.io.IOException;
import org.puffling.io.ByteReader;
import org.puffling.io.Internal;

/** A program header, open to change (ELF-SEGMENTS). */
@Internal
public final class Segment {
  public static final long LOAD = 1;
  public static final long DYNAMIC = 2;
  public static final long PHDR = 6;
  public static final long GNU_STACK = 0x6474e551;

  /** The flags of a segment that can be read and written but not run. */
  public static final long READ_WRITE = 6;

  public static final long READ_ONLY = 4;

  public long type;
  public long flags;
  public long offset;
  public long address;
  public long physicalAddress;
  public long fileBytes;
  public long memoryBytes;
  public long alignment;

  /** The part of a segment from {@code start} to {@code end} in the file, at {@code address}. */
  public Segment part(long start, long end, long address) {
    Segment part = new Segment();
    part.type = type;
    part.flags = flags;
    part.alignment = alignment;
    part.offset = start;
    part.address = address;
    part.physicalAddress = address;
    part.fileBytes = end - start;
    part.memoryBytes = end - start;
    return part;
  }

  /** The offset after its last byte in the file. */
  public long end() {
    return offset + fileBytes;
  }

  static Segment read(ByteReader in, int wordBytes) throws IOException {
    Segment segment = new Segment();
    segment.type = in.u32le("p_type");
    if (wordBytes == 8) { // ELF64 moves the flags forward, to keep its words aligned.
      segment.flags = in.u32le("p_flags");
    }
    segment.offset = ElfReader.word(in, wordBytes, "p_offset");
    segment.address = ElfReader.word(in, wordBytes, "p_vaddr");
    segment.physicalAddress = ElfReader.word(in, wordBytes, "p_paddr");
    segment.fileBytes = ElfReader.word(in, wordBytes, "p_filesz");
    segment.memoryBytes = ElfReader.word(in, wordBytes, "p_memsz");
    if (wordBytes == 4) {
      segment.flags = in.u32le("p_flags");
    }
    segment.alignment = ElfReader.word(in, wordBytes, "p_align");
    return segment;
  }

  void write(Words out) {
    out.u32(type);
    if (out.wordBytes == 8) {
      out.u32(flags);
    }
    out.word(offset).word(address).word(physicalAddress).word(fileBytes).word(memoryBytes);
    if (out.wordBytes == 4) {
      out.u32(flags);
    }
    out.word(alignment);
  }
}
