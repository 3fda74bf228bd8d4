package org.puffling.reloc.elf;

import static org.puffling.reloc.elf.ElfRule.ELF_KIND;
import static org.puffling.reloc.elf.ElfRule.ELF_TABLES;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;
import org.puffling.io.Place;
import org.puffling.io.Rule;
import org.puffling.reloc.Relocation;
import org.puffling.reloc.StreamFormat;
import org.puffling.reloc.TableKind;

/**
 * One table of dynamic relocations, found as a loader finds it (ELF-TABLES).
 *
 * @param offset where {@code bytes} are in the file
 * @param libraryBytes the size of that file
 */
@Internal
public record RelocationTable(
    Machine machine, Storage storage, long offset, ByteSource bytes, long libraryBytes) {
  private static final int MAX_PLAIN_ENTRIES = 1 << 23;
  private static final int MAX_ENTRIES_PER_BYTE = 1;

  /** The ways to store relocations, with their tags, in the order of ELF-LIST. */
  public enum Storage {
    STREAM("APR1 or APA1", Dynamic.STREAM_OFFSET, Dynamic.STREAM_SIZE, Dynamic.NULL),
    APS2_REL("APS2", Dynamic.ANDROID_REL, Dynamic.ANDROID_RELSZ, Dynamic.NULL),
    APS2_RELA("APS2", Dynamic.ANDROID_RELA, Dynamic.ANDROID_RELASZ, Dynamic.NULL),
    REL("REL", Dynamic.REL, Dynamic.RELSZ, Dynamic.RELENT),
    RELA("RELA", Dynamic.RELA, Dynamic.RELASZ, Dynamic.RELAENT),
    RELR("RELR", Dynamic.RELR, Dynamic.RELRSZ, Dynamic.RELRENT),
    ANDROID_RELR("RELR", Dynamic.ANDROID_RELR, Dynamic.ANDROID_RELRSZ, Dynamic.ANDROID_RELRENT);

    public final String title;
    public final long startTag;
    public final long sizeTag;
    public final long entryTag;

    Storage(String title, long startTag, long sizeTag, long entryTag) {
      this.title = title;
      this.startTag = startTag;
      this.sizeTag = sizeTag;
      this.entryTag = entryTag;
    }

    /** The plain table that the machine's linkers write. */
    public static Storage plain(Machine machine) {
      return machine.hasAddends() ? RELA : REL;
    }

    public boolean isPlain() {
      return this == REL || this == RELA;
    }

    /** The tag that counts the relative entries with which a plain table begins. */
    public long countTag() {
      return this == RELA ? Dynamic.RELACOUNT : Dynamic.RELCOUNT;
    }

    /** The size of a plain entry, or else of a word. */
    public int entryBytes(Machine machine) {
      return machine.wordBytes * (this == RELA ? 3 : this == REL ? 2 : 1);
    }
  }

  /** Every table but the PLT's. Empty ones are left out. */
  public static List<RelocationTable> of(ElfFile elf) throws IOException {
    List<RelocationTable> tables = new ArrayList<>();
    for (Storage storage : Storage.values()) {
      find(elf, storage).ifPresent(tables::add);
    }
    return tables;
  }

  /** Refuses a library that is packed already, under the rule of the packer that asks. */
  public static void requireAllPlain(ElfFile elf, Rule rule) throws IOException {
    for (RelocationTable table : of(elf)) {
      if (!table.storage.isPlain()) {
        throw elf.placeOf(table.storage.startTag)
            .invalid(rule, "the library is packed already, as %s", table.storage.title);
      }
    }
  }

  /** The table that is stored so, unless there is none or it is empty. */
  public static Optional<RelocationTable> find(ElfFile elf, Storage storage) throws IOException {
    OptionalLong start = elf.dynamic.get(storage.startTag);
    OptionalLong size = elf.dynamic.get(storage.sizeTag);
    Place place = elf.placeOf(size.isPresent() ? storage.sizeTag : storage.startTag);
    String what = "the " + storage.title + " table";
    if (start.isPresent() != size.isPresent()) {
      throw place.invalid(ELF_TABLES, "%s has no %s", what, size.isEmpty() ? "size" : "start");
    }
    long length = size.orElse(0);
    if (storage.isPlain() && length != 0) {
      length = withoutPlt(elf.dynamic, start.getAsLong(), length);
    }
    if (length == 0) {
      return Optional.empty();
    }
    int entryBytes = storage.entryBytes(elf.machine);
    long claimed = elf.dynamic.get(storage.entryTag).orElse(entryBytes);
    if (storage.entryTag != Dynamic.NULL && (claimed != entryBytes || length % entryBytes != 0)) {
      throw place.invalid(
          ELF_TABLES,
          "%s has %d bytes in entries of %d, not whole entries of %d",
          what,
          length,
          claimed,
          entryBytes);
    }
    // APR1 and APA1 are never loaded, so their tag holds an offset.
    OptionalLong offset =
        storage == Storage.STREAM ? start : elf.offsetOf(start.getAsLong(), length);
    if (offset.isEmpty()) {
      throw place.invalid(
          ELF_TABLES, "no segment holds %s: %d bytes at 0x%x", what, length, start.getAsLong());
    }
    ByteSource bytes =
        ElfReader.part(elf.source, offset.getAsLong(), length, place, ELF_TABLES, what);
    return Optional.of(
        new RelocationTable(elf.machine, storage, offset.getAsLong(), bytes, elf.source.size()));
  }

  /** Plain entries, with addends where the machine has them. */
  public static byte[] plainBytes(Machine machine, List<Relocation> relocations) {
    Words out = new Words(machine);
    for (Relocation relocation : relocations) {
      out.word(relocation.offset()).word(relocation.info(machine.wordBytes));
      if (machine.hasAddends()) {
        out.word(relocation.addend().orElse(0));
      }
    }
    return out.bytes();
  }

  /** The entries in stored order, those of type 0 too. */
  public List<Relocation> read() throws IOException {
    List<Relocation> entries = decode();
    // Each relocates a word, so only a damaged count gets here, and unpacking it would fill the
    // heap.
    if (entries.size() > MAX_ENTRIES_PER_BYTE * libraryBytes) {
      throw bytes
          .at(0)
          .unsupported(
              ELF_KIND,
              "%d relocations are past the limit of %d, one for each byte of the library",
              entries.size(),
              libraryBytes);
    }
    return entries;
  }

  private List<Relocation> decode() throws IOException {
    StreamFormat stream = machine.wordBytes == 4 ? StreamFormat.APR1 : StreamFormat.APA1;
    boolean addends = storage == Storage.APS2_RELA;
    TableKind kind = new TableKind(machine.wordBytes, machine.relativeType, addends);
    return switch (storage) {
      case REL, RELA -> readPlain();
      case STREAM -> stream.decode(bytes, machine.kind);
      case APS2_REL, APS2_RELA -> machine.aps2().decode(bytes, kind);
      case RELR, ANDROID_RELR -> machine.relr().decode(bytes, kind);
    };
  }

  private List<Relocation> readPlain() throws IOException {
    long count = bytes.size() / storage.entryBytes(machine);
    if (count > MAX_PLAIN_ENTRIES) {
      throw bytes
          .at(0)
          .unsupported(
              ELF_KIND, "%d relocations are past the limit of %d", count, MAX_PLAIN_ENTRIES);
    }
    int wordBytes = machine.wordBytes;
    ByteReader in = new ByteReader(bytes, ELF_TABLES);
    List<Relocation> relocations = new ArrayList<>();
    while (!in.atEnd()) {
      long place = ElfReader.word(in, wordBytes, "r_offset");
      long info = ElfReader.word(in, wordBytes, "r_info");
      OptionalLong addend = OptionalLong.empty();
      if (storage == Storage.RELA) {
        long word = ElfReader.word(in, wordBytes, "r_addend");
        addend = OptionalLong.of(wordBytes == 4 ? (int) word : word);
      }
      relocations.add(Relocation.ofInfo(place, info, wordBytes, addend));
    }
    return relocations;
  }

  /** Some linkers let the size cover the PLT's entries too, which then come last. */
  private static long withoutPlt(Dynamic dynamic, long address, long length) {
    long pltAddress = dynamic.get(Dynamic.JMPREL).orElse(0);
    long pltBytes = dynamic.get(Dynamic.PLTRELSZ).orElse(0);
    boolean covered = pltAddress >= address && pltAddress + pltBytes == address + length;
    return covered ? length - pltBytes : length;
  }
}
