package org.puffling.tools.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A table of {@code corpora/benchmarks/}: lines of comment, a heading, and rows split by tabs. */
final class Table {
  record Row(List<String> heading, List<String> cells) {
    String text(String column) {
      return cells.get(heading.indexOf(column));
    }

    long number(String column) {
      return Long.parseLong(text(column));
    }
  }

  private Table() {}

  static List<Row> read(String name) throws IOException {
    Path path = Programs.inCheckout("corpora/benchmarks/" + name);
    List<List<String>> lines =
        Files.readAllLines(path).stream()
            .filter(line -> !line.startsWith("#"))
            .map(line -> List.of(line.split("\t", -1)))
            .toList();
    return lines.stream().skip(1).map(cells -> new Row(lines.get(0), cells)).toList();
  }
}
