package org.puffling.conformance.run;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Judges whether a library's sections tell a tool what its segments and tags tell a loader. */
final class SectionHeaders {
  private static final int STRTAB = 3;
  private static final int NOBITS = 8;
  private static final int DYNSYM = 11;
  private static final int VERNEED = 0x6ffffffe;
  private static final int DT_JMPREL = 23;

  private record Header(
      int name, int type, boolean loaded, int address, int offset, int size, int link, int info) {
    boolean hasBytes() {
      return type != 0 && type != NOBITS && size != 0;
    }

    boolean overlaps(int start, int length) {
      return hasBytes() && offset < start + length && start < offset + size;
    }
  }

  private final LoadedLibrary library;
  private final List<Header> headers = new ArrayList<>();
  private final int tableOffset;
  private final int tableBytes;
  private final int namesIndex;

  private SectionHeaders(LoadedLibrary library) {
    this.library = library;
    ByteBuffer file = library.file;
    int word = library.wordBytes;
    int entryBytes = 16 + 6 * word;
    tableOffset = library.word(24 + 2 * word);
    tableBytes = entryBytes * file.getChar(36 + 3 * word);
    namesIndex = file.getChar(38 + 3 * word);
    for (int at = tableOffset; at < tableOffset + tableBytes; at += entryBytes) {
      headers.add(
          new Header(
              file.getInt(at),
              file.getInt(at + 4),
              (file.getInt(at + 8) & 2) != 0,
              library.word(at + 8 + word),
              library.word(at + 8 + 2 * word),
              library.word(at + 8 + 3 * word),
              file.getInt(at + 8 + 4 * word),
              file.getInt(at + 12 + 4 * word)));
    }
  }

  static void require(LoadedLibrary library) throws Failure {
    SectionHeaders sections = new SectionHeaders(library);
    if (sections.namesIndex == 0) {
      return;
    }
    for (Header header : sections.headers) {
      if (header.hasBytes()) {
        sections.requireTrue(header);
      }
    }
    for (TableTags table : TableTags.values()) {
      sections.requireSectionFor(table);
    }
  }

  private void requireTrue(Header header) throws Failure {
    String which = "section " + headers.indexOf(header);
    Header names = headers.get(namesIndex);
    String name =
        LoadedLibrary.text(
            library.file.slice(names.offset, names.size)::get, 0, names.size, header.name);
    library.require(
        header.type == TableTags.RELR.sectionType ? name.equals(".relr.dyn") : name.startsWith("."),
        "has a wrong name for " + which);
    library.require(
        !header.overlaps(tableOffset, tableBytes)
            && (header.loaded
                ? library.loads(header.offset, header.size, header.address)
                : headers.stream().filter(h -> h.overlaps(header.offset, header.size)).count()
                    == 1),
        "has a wrong offset for " + which);
    library.require(agreesWithTags(header), "has dynamic entries that disagree with " + which);
  }

  private boolean agreesWithTags(Header header) {
    if (header.type == VERNEED) {
      return header.address == library.tag(LoadedLibrary.DT_VERNEED)
          && header.info == library.tag(LoadedLibrary.DT_VERNEEDNUM);
    }
    return header.type != STRTAB
        || !header.loaded
        || describes(header, LoadedLibrary.DT_STRTAB, LoadedLibrary.DT_STRSZ);
  }

  private void requireSectionFor(TableTags table) throws Failure {
    List<Header> found =
        headers.stream()
            .filter(header -> header.type == table.sectionType && header.hasBytes())
            .filter(header -> header.address != library.tag(DT_JMPREL))
            .toList();
    library.require(
        library.tag(table.size) == 0
            ? found.isEmpty()
            : found.size() == 1 && describes(found.get(0), table.start, table.size),
        "has dynamic entries and sections that disagree about " + table);
    int symbols = Math.max(0, headers.stream().map(Header::type).toList().indexOf(DYNSYM));
    library.require(
        table == TableTags.RELR || found.stream().allMatch(header -> header.link == symbols),
        "does not link the section of " + table + " to the dynamic symbols");
  }

  private boolean describes(Header header, int startTag, int sizeTag) {
    return header.loaded
        && header.address == library.tag(startTag)
        && header.size == library.tag(sizeTag);
  }
}
