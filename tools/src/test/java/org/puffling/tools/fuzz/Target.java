package org.puffling.tools.fuzz;

import java.io.IOException;
import java.util.List;
import org.puffling.conformance.command.Text;

/** What {@code tools/fuzz} can fuzz. Every parser belongs to a target. */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
enum Target {
  PUFF("(deflate|container)/.* puff (?!given).*", BinaryParsers::puff),
  HUFF("deflate/.* huff (puff|extents)", BinaryParsers::huff),
  BSDIFF("bsdiff/.* patch", BinaryParsers::bsdiff),
  PUFFIN("puffin/.* patch (patch|old)", BinaryParsers::puffin),
  IMGDIFF("imgdiff/.* patch (patch|old)", BinaryParsers::imgdiff),
  VCDIFF("vcdiff/.* patch", BinaryParsers::vcdiff),
  UPDATE("block/.* u\\.(transfer\\.list|patch\\.dat|new\\.dat\\.br)", BlockParsers::update),
  RESUME("block/.*/puffling\\.progress", BlockParsers::update),
  IMAGE("block/.* block (in|image)", BlockParsers::image),
  RELOCS("reloc/.* stream", BinaryParsers::relocations),
  ELF("reloc/.* in", BinaryParsers::elf),
  ZIP("ota/.* in", BinaryParsers::zip),
  SIGNATURE("ota/.* (zip|key|cert)", BinaryParsers::signature),
  LISTS(".* (extents|given|.*\\.(tsv|list|delta))", TextParsers::lists),
  PROJECT(".* (conform file|situation\\.txt)", TextParsers::project),
  JUDGE(".*", JudgedOutputs::judge),
  WORDS(".* compat file", WordParsers::words),
  INSPECT(
      "(?!.* ((conform|compat) file|old|key|cert|.*\\.new\\.dat.*)$).*", BinaryParsers::inspect);

  @FunctionalInterface
  private interface Parsers {
    void read(Trial trial) throws IOException;
  }

  private final String seeds;
  private final Parsers parsers;

  /** The expression {@code seeds} matches "CASE-ID FIRST-WORD-OF-THE-COMMAND INPUT". */
  Target(String seeds, Parsers parsers) {
    this.seeds = seeds;
    this.parsers = parsers;
  }

  String word() {
    return Text.word(this);
  }

  List<Seed> choose(List<Seed> inputs) throws IOException {
    return (this == JUDGE ? Seeds.outputs() : inputs)
        .stream()
            .filter(
                seed ->
                    String.join(" ", seed.caseId(), seed.command().get(0), seed.name())
                        .matches(seeds))
            .filter(seed -> this != IMAGE || !seed.command().contains("apply"))
            .toList();
  }

  /** Throws what the first parser refuses. */
  void read(Trial trial) throws IOException {
    parsers.read(trial);
  }
}
