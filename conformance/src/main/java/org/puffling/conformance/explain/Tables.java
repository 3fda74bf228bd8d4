package org.puffling.conformance.explain;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.puffling.deflate.ExtentFile;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.TextFile;
import org.puffling.reloc.RelocationList;

/** Tells extent files and relocation lists by their headings, and explains them. */
final class Tables {
  /** Enough for a heading with some added columns, and too few for prose that mentions them. */
  private static final int HEADING_WORDS = 8;

  private Tables() {}

  static Optional<Explanation> explanationOf(ByteSource file) throws IOException {
    List<String> words = firstWords(file);
    if (words.contains("deflate_bit_offset")) {
      return Optional.of(new Explanation(file, "extent file", Tables::explainExtents));
    } else if (words.containsAll(List.of("offset", "type", "sym", "addend"))) {
      return Optional.of(new Explanation(file, "relocation list", Tables::explainRelocations));
    }
    return Optional.empty();
  }

  private static List<String> firstWords(ByteSource file) throws IOException {
    String start = TextFile.start(file).toLowerCase(Locale.ROOT);
    return Stream.of(start.split("[ ,;\"]+", -1)).limit(HEADING_WORDS).toList();
  }

  private static void explainExtents(ByteSource file, Fields fields) throws IOException {
    TextFile.open(file, TextRule.EXTENT_FILE)
        .explain(row -> row == 0 ? "heading" : "extent " + (row - 1), fields);
    if (firstWords(file).contains("puff_byte_offset")) {
      ExtentFile.read(file);
    } else {
      ExtentFile.readDeflates(file);
    }
  }

  private static void explainRelocations(ByteSource file, Fields fields) throws IOException {
    TextFile.open(file, TextRule.RELOC_LIST)
        .explain(row -> row == 0 ? "header" : "relocation " + (row - 1), fields);
    fields.add(0, file.size(), "relocations", RelocationList.read(file).size());
  }
}
