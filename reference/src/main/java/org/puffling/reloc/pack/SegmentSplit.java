package org.puffling.reloc.pack;

import static org.puffling.reloc.pack.PackRule.PACKER_SPLIT;
import static org.puffling.reloc.pack.PackRule.PACKER_UNPACK;

import java.io.IOException;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.puffling.io.Place;
import org.puffling.io.UnsupportedInputException;
import org.puffling.reloc.elf.ElfFile;
import org.puffling.reloc.elf.Machine;
import org.puffling.reloc.elf.Section;
import org.puffling.reloc.elf.Segment;

/**
 * Takes bytes out of the first PT_LOAD while every address stays, by making two of it.
 *
 * <pre>
 * before  | headers | table ......... | code |     one PT_LOAD, and PT_GNU_STACK
 * after   | headers | table | code |               a lower and an upper PT_LOAD
 * </pre>
 */
final class SegmentSplit {
  private SegmentSplit() {}

  /** Takes {@code cutBytes} off the end of {@code table}, but for its content (PACKER-SPLIT). */
  static void split(ElfFile elf, Section table, long cutBytes) throws IOException {
    Place place = elf.source.at(elf.segmentTableOffset);
    Segment stack =
        elf.segmentsOf(Segment.GNU_STACK).stream()
            .filter(segment -> segment.flags == Segment.READ_WRITE)
            .findFirst()
            .orElseThrow(
                () ->
                    cannot(
                        place, "no read-write PT_GNU_STACK to give up; link with -z noexecstack"));
    Segment load =
        lowest(elf)
            .filter(first -> first.fileBytes == first.memoryBytes && table.end() <= first.end())
            .orElseThrow(
                () -> cannot(place, "no PT_LOAD at 0 that holds the table and only stored bytes"));
    Section following =
        firstSectionFrom(elf, table.end())
            .filter(Section::isLoaded)
            .orElseThrow(() -> cannot(place, "no loaded section after the table"));
    long end = firstSectionFrom(elf, load.end()).map(next -> next.offset).orElse(load.end());

    elf.moveAllAfter(table.offset, -cutBytes);
    Segment upper = load.part(following.offset, end - cutBytes, following.address);
    elf.segments.set(elf.segments.indexOf(stack), load.part(0, following.offset, 0));
    elf.segments.set(elf.segments.indexOf(load), upper);
    rearrange(elf, segment -> segment.type == Segment.LOAD);
  }

  /** The inverse, once {@code table} has its old content again (PACKER-UNPACK). */
  static void join(ElfFile elf, Section table, long cutBytes) throws IOException {
    Place place = elf.source.at(elf.segmentTableOffset);
    Segment lower =
        lowest(elf)
            .filter(first -> table.end() - cutBytes <= first.end())
            .orElseThrow(() -> place.invalid(PACKER_UNPACK, "no PT_LOAD at 0 holds the table"));
    // An empty upper half starts where the next segment does, and comes before it.
    Segment upper =
        elf.segmentsOf(Segment.LOAD).stream()
            .filter(segment -> segment.offset == lower.end())
            .findFirst()
            .filter(segment -> segment.fileBytes == 0 || segment.address == lower.end() + cutBytes)
            .orElseThrow(
                () ->
                    place.invalid(
                        PACKER_UNPACK,
                        "no PT_LOAD follows the first with a gap of %d addresses",
                        cutBytes));

    elf.moveAllAfter(table.offset, cutBytes);
    long end = table.end();
    for (Section section : elf.sections) {
      if (section.isLoaded() && section.offset >= upper.offset && section.offset < upper.end()) {
        end = Math.max(end, section.end());
      }
    }
    Segment stack = new Segment();
    stack.type = Segment.GNU_STACK;
    stack.flags = Segment.READ_WRITE;
    stack.alignment = elf.machine == Machine.ARM ? 0 : 16;
    elf.segments.set(elf.segments.indexOf(upper), upper.part(0, end, 0));
    elf.segments.set(elf.segments.indexOf(lower), stack);
    rearrange(elf, segment -> segment.type == Segment.LOAD || segment.type == Segment.GNU_STACK);
  }

  private static UnsupportedInputException cannot(Place place, String lack) {
    return place.unsupported(PACKER_SPLIT, "there is %s", lack);
  }

  private static Optional<Segment> lowest(ElfFile elf) {
    return elf.segmentsOf(Segment.LOAD).stream()
        .filter(segment -> segment.offset == 0 && segment.address == 0)
        .findFirst();
  }

  private static Optional<Section> firstSectionFrom(ElfFile elf, long offset) {
    return elf.sections.stream()
        .filter(section -> section.isStored() && section.offset >= offset)
        .min(Comparator.comparingLong(section -> section.offset));
  }

  /** Sorts some entries among their own slots: PT_LOAD by offset, and then the rest. */
  private static void rearrange(ElfFile elf, Predicate<Segment> moves) {
    List<Segment> sorted =
        elf.segments.stream()
            .filter(moves)
            .sorted(
                Comparator.comparingLong(
                    segment -> segment.type == Segment.LOAD ? segment.offset : Long.MAX_VALUE))
            .toList();
    Iterator<Segment> next = sorted.iterator();
    elf.segments.replaceAll(segment -> moves.test(segment) ? next.next() : segment);
  }
}
