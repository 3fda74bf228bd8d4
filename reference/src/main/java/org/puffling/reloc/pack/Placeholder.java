package org.puffling.reloc.pack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.puffling.reloc.pack.PackRule.PACKER_INPUT;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.puffling.reloc.elf.ElfFile;
import org.puffling.reloc.elf.Section;
import org.puffling.reloc.elf.Segment;

/** The section that takes an APR1 or APA1 stream (PACKER-PLACEHOLDER). */
final class Placeholder {
  private static final String REL_NAME = ".android.rel.dyn";
  private static final String RELA_NAME = ".android.rela.dyn";
  private static final String EMPTY = "NULL";
  private static final int MAX_SECTIONS = 0xFEFF;

  private Placeholder() {}

  static Optional<Section> find(ElfFile elf) throws IOException {
    Optional<Section> found = elf.section(REL_NAME).or(() -> elf.section(RELA_NAME));
    if (found.isPresent() && !canGrow(elf, found.get())) {
      throw elf.source
          .at(elf.sectionTableOffset)
          .unsupported(
              PACKER_INPUT,
              "%s is empty or not behind the segments; remove it with objcopy -R",
              found.get().name);
    }
    return found;
  }

  /** Adds the section as GNU objcopy does: before the symbols and names that end the file. */
  static Section add(ElfFile elf) throws IOException {
    List<Section> sections = elf.sections;
    Section names = sections.get(elf.namesIndex);
    int index = sections.size();
    while (index > 1 && isSymbolsOrNames(sections.get(index - 1))) {
      index--;
    }
    boolean namesShared = sections.stream().anyMatch(section -> section.link == elf.namesIndex);
    if (sections.size() >= MAX_SECTIONS) {
      throw elf.source
          .at(elf.sectionTableOffset)
          .unsupported(PACKER_INPUT, "one more section is past the limit of %d", MAX_SECTIONS);
    } else if (!isSymbolsOrNames(names) || namesShared) {
      throw elf.source
          .at(elf.sectionTableOffset)
          .unsupported(PACKER_INPUT, "no section can be added; copy the file with objcopy first");
    }
    Section placeholder = new Section();
    placeholder.name = elf.machine.hasAddends() ? RELA_NAME : REL_NAME;
    placeholder.type = Section.PROGBITS;
    placeholder.alignment = 1;
    placeholder.store(EMPTY.getBytes(ISO_8859_1));
    for (Section section : sections) {
      section.link += section.link >= index ? 1 : 0;
    }
    sections.add(index, placeholder);
    elf.namesIndex = sections.indexOf(names);
    names.store(spellNames(sections));

    Set<Section> tail = new LinkedHashSet<>(sections.subList(index, sections.size()));
    tail.add(names); // It has grown, so it moves even if it stood elsewhere.
    long end = endOfSegments(elf);
    for (Section section : sections) {
      if (section.isStored() && !tail.contains(section)) {
        end = Math.max(end, section.end());
      }
    }
    for (Section section : tail) {
      section.offset = section.type == Section.SYMTAB ? elf.alignToWord(end) : end;
      end = section.end();
    }
    elf.sectionTableOffset = elf.alignToWord(end);
    return placeholder;
  }

  /** What follows moves along, and is not aligned again. */
  static void fill(ElfFile elf, Section placeholder, byte[] content) {
    elf.moveSectionsAfter(placeholder.offset, content.length - placeholder.size);
    placeholder.store(content);
  }

  static void clear(ElfFile elf, Section placeholder) {
    fill(elf, placeholder, EMPTY.getBytes(ISO_8859_1));
  }

  private static boolean canGrow(ElfFile elf, Section placeholder) {
    return placeholder.content.size() > 0 && placeholder.offset >= endOfSegments(elf);
  }

  private static long endOfSegments(ElfFile elf) {
    long end = elf.segmentTableEnd();
    for (Segment segment : elf.segments) {
      end = Math.max(end, segment.fileBytes == 0 ? 0 : segment.end());
    }
    return end;
  }

  private static boolean isSymbolsOrNames(Section section) {
    return !section.isLoaded()
        && (section.type == Section.SYMTAB || section.type == Section.STRTAB);
  }

  /** Builds the table of names, and points every section into it. */
  private static byte[] spellNames(List<Section> sections) {
    List<String> present = sections.stream().map(section -> section.name).toList();
    List<String> names =
        Stream.concat(
                Stream.of(".symtab", ".strtab", ".shstrtab").filter(present::contains),
                present.stream().filter(name -> !name.isEmpty()))
            .distinct()
            .toList();
    Map<String, String> hosts = hostsOf(names);
    StringBuilder table = new StringBuilder("\0");
    Map<String, Integer> ends = new HashMap<>();
    for (String name : names) {
      if (name.equals(hosts.get(name))) {
        ends.put(name, table.append(name).length());
        table.append('\0');
      }
    }
    for (Section section : sections) {
      String host = hosts.getOrDefault(section.name, "");
      section.nameOffset = (long) ends.getOrDefault(host, 0) - section.name.length();
    }
    return table.toString().getBytes(ISO_8859_1);
  }

  /** For each name, the one whose tail it shares: ".plt" is stored as the end of ".rel.plt". */
  private static Map<String, String> hostsOf(List<String> names) {
    List<String> byTail = new ArrayList<>(names);
    byTail.sort(
        Comparator.comparing((String name) -> new StringBuilder(name).reverse()).reversed());
    Map<String, String> hosts = new HashMap<>();
    String host = "";
    for (String name : byTail) {
      host = host.endsWith(name) ? host : name;
      hosts.put(name, host);
    }
    return hosts;
  }
}
