package org.puffling.reloc.elf;

import java.io.IOException;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;

/** A section header and its content, open to change (ELF-SECTIONS). */
@Internal
public final class Section {
  private static final long NULL = 0;
  public static final long PROGBITS = 1;
  public static final long SYMTAB = 2;
  public static final long STRTAB = 3;
  public static final long RELA = 4;
  private static final long NOBITS = 8;
  public static final long REL = 9;
  public static final long DYNSYM = 11;
  public static final long RELR = 19;
  public static final long ANDROID_REL = 0x60000001;
  public static final long ANDROID_RELA = 0x60000002;
  public static final long ANDROID_RELR = 0x6fffff00;
  public static final long VERNEED = 0x6ffffffe;

  /** The flag of a section that is loaded. */
  public static final long ALLOC = 2;

  /** What {@link #nameOffset} points at. Only that is written. */
  public String name = "";

  public long nameOffset;
  public long type;
  public long flags;
  public long address;
  public long offset;
  public long size;
  public long link;
  public long info;
  public long alignment;
  public long entryBytes;

  /** At first a view of the input. It is empty for NULL and NOBITS. */
  public ByteSource content = ByteSource.of("section", new byte[0]);

  public boolean isLoaded() {
    return (flags & ALLOC) != 0;
  }

  /** Whether its size counts bytes of the file. */
  public boolean isStored() {
    return type != NULL && type != NOBITS;
  }

  /** The offset after its last byte in the file. */
  public long end() {
    return offset + (isStored() ? size : 0);
  }

  /** Sets the content and the size. Nothing moves. */
  public void store(byte[] bytes) {
    content = ByteSource.of(name, bytes);
    size = bytes.length;
  }

  static Section read(ByteReader in, int wordBytes) throws IOException {
    Section section = new Section();
    section.nameOffset = in.u32le("sh_name");
    section.type = in.u32le("sh_type");
    section.flags = ElfReader.word(in, wordBytes, "sh_flags");
    section.address = ElfReader.word(in, wordBytes, "sh_addr");
    section.offset = ElfReader.word(in, wordBytes, "sh_offset");
    section.size = ElfReader.word(in, wordBytes, "sh_size");
    section.link = in.u32le("sh_link");
    section.info = in.u32le("sh_info");
    section.alignment = ElfReader.word(in, wordBytes, "sh_addralign");
    section.entryBytes = ElfReader.word(in, wordBytes, "sh_entsize");
    return section;
  }

  void write(Words out) {
    out.u32(nameOffset).u32(type).word(flags).word(address).word(offset).word(size);
    out.u32(link).u32(info).word(alignment).word(entryBytes);
  }
}
