package org.puffling.reloc.convert;

import static org.puffling.reloc.convert.ConvertRule.CONVERT_VERSION_NEED;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.puffling.io.ByteReader;
import org.puffling.reloc.elf.Dynamic;
import org.puffling.reloc.elf.ElfFile;
import org.puffling.reloc.elf.Section;
import org.puffling.reloc.elf.Words;

/** The symbol versions that a library needs, open to change (CONVERT-VERSION-NEED). */
final class VersionNeeds {
  static final String RELR_VERSION = "GLIBC_ABI_DT_RELR\0";

  private static final long RELR_VERSION_HASH = 0x00FD0E42;
  private static final String LIBC = "libc.so.6\0";
  private static final int RECORD_BYTES = 16;

  /** An index has 15 bits, and no two versions share one. */
  private static final int MAX_INDEX = 0x7FFF;

  private record Version(long hash, int flags, int index, long name) {}

  private record File(long name, List<Version> versions) {}

  private final ElfFile elf;
  private final List<File> files = new ArrayList<>();
  private int recordCount;

  VersionNeeds(ElfFile elf) throws IOException {
    this.elf = elf;
    long address = elf.dynamic.get(Dynamic.VERNEED).orElse(0);
    long count =
        elf.dynamic.has(Dynamic.VERNEED) ? elf.dynamic.get(Dynamic.VERNEEDNUM).orElse(0) : 0;
    for (long left = count; left != 0; left--) {
      ByteReader in = recordAt(address);
      in.u16le("vn_version");
      int versionCount = in.u16le("vn_cnt");
      long name = in.u32le("vn_file");
      files.add(new File(name, readVersions(address + in.u32le("vn_aux"), versionCount)));
      address += next(in, left);
    }
  }

  /** Whether glibc would refuse this library if it had RELR. */
  boolean lacksRelr() throws IOException {
    return !files.isEmpty()
        && libcName().isPresent()
        && files.stream().flatMap(file -> file.versions().stream()).noneMatch(VersionNeeds::isRelr);
  }

  /** {@code name} is where the string table will have {@link #RELR_VERSION}. */
  void addRelr(long name) throws IOException {
    long lastIndex = Math.max(1, elf.dynamic.get(Dynamic.VERDEFNUM).orElse(0));
    for (File file : files) {
      for (Version version : file.versions()) {
        lastIndex = Math.max(lastIndex, version.index() & MAX_INDEX);
      }
    }
    libc().versions().add(new Version(RELR_VERSION_HASH, 0, (int) lastIndex + 1, name));
  }

  /** The record of libc, which is added if only other files' versions are needed. */
  private File libc() throws IOException {
    for (File file : files) {
      if (isLibc(file.name())) {
        return file;
      }
    }
    File libc = new File(libcName().orElseThrow(), new ArrayList<>());
    files.add(libc);
    return libc;
  }

  /** Returns whether there was such a need. */
  boolean removeRelr() {
    boolean found = false;
    for (File file : files) {
      found |= file.versions().removeIf(VersionNeeds::isRelr);
    }
    files.removeIf(file -> file.versions().isEmpty());
    return found;
  }

  /** Writes the needs anew, and points the dynamic entries and the section there. */
  void moveTo(Room room) {
    Optional<Section> section =
        Sections.at(elf, Section.VERNEED, elf.dynamic.get(Dynamic.VERNEED).orElse(0));
    Room.Spot spot = room.add(bytes());
    section.ifPresent(spot::assignTo);
    section.ifPresent(each -> each.info = files.size());
    elf.dynamic.set(Dynamic.VERNEED, spot.address());
    elf.dynamic.set(Dynamic.VERNEEDNUM, files.size());
    if (files.isEmpty()) { // A loader reads the first record without looking at the count.
      elf.dynamic.remove(Dynamic.VERNEED);
      elf.dynamic.remove(Dynamic.VERNEEDNUM);
    }
  }

  /** Each file's record, followed by those of its versions. */
  private byte[] bytes() {
    Words out = new Words(elf.machine);
    for (int index = 0; index < files.size(); index++) {
      List<Version> versions = files.get(index).versions();
      long next = index + 1 < files.size() ? RECORD_BYTES * (1L + versions.size()) : 0;
      out.u16(1).u16(versions.size()).u32(files.get(index).name()).u32(RECORD_BYTES).u32(next);
      for (int left = versions.size(); left > 0; left--) {
        Version version = versions.get(versions.size() - left);
        out.u32(version.hash()).u16(version.flags()).u16(version.index()).u32(version.name());
        out.u32(left > 1 ? RECORD_BYTES : 0);
      }
    }
    return out.bytes();
  }

  private List<Version> readVersions(long firstAddress, int count) throws IOException {
    List<Version> versions = new ArrayList<>();
    long address = firstAddress;
    for (int left = count; left > 0; left--) {
      ByteReader in = recordAt(address);
      versions.add(
          new Version(
              in.u32le("vna_hash"),
              in.u16le("vna_flags"),
              in.u16le("vna_other"),
              in.u32le("vna_name")));
      address += next(in, left);
    }
    return versions;
  }

  private static long next(ByteReader in, long left) throws IOException {
    long next = in.u32le("next record");
    in.require(
        (next == 0) == (left == 1),
        CONVERT_VERSION_NEED,
        "the link to the next version need is %d, with %d to come",
        next,
        left - 1);
    return next;
  }

  private ByteReader recordAt(long address) throws IOException {
    OptionalLong offset = elf.offsetOf(address, RECORD_BYTES);
    if (++recordCount > MAX_INDEX || offset.isEmpty()) {
      throw elf.placeOf(Dynamic.VERNEED)
          .invalid(
              CONVERT_VERSION_NEED,
              "version need %d, at address 0x%x, is outside the file or one too many",
              recordCount,
              address);
    }
    return new ByteReader(elf.source.slice(offset.getAsLong(), RECORD_BYTES), CONVERT_VERSION_NEED);
  }

  private OptionalLong libcName() throws IOException {
    for (Dynamic.Entry entry : elf.dynamic.entries) {
      if (entry.tag() == Dynamic.NEEDED && isLibc(entry.value())) {
        return OptionalLong.of(entry.value());
      }
    }
    return OptionalLong.empty();
  }

  private boolean isLibc(long name) throws IOException {
    OptionalLong offset =
        elf.offsetOf(elf.dynamic.get(Dynamic.STRTAB).orElse(0) + name, LIBC.length());
    return offset.isPresent() && elf.source.has(offset.getAsLong(), LIBC);
  }

  private static boolean isRelr(Version version) {
    return version.hash() == RELR_VERSION_HASH;
  }
}
