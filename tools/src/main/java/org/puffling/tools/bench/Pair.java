package org.puffling.tools.bench;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.suite.Suite;

/** Two releases of one file, with the recorded sizes of the original Puffin's patches. */
record Pair(
    String name, Artifact source, Artifact target, long puffinBestBytes, long puffinBzip2Bytes) {
  static List<Pair> matching(List<String> globs) throws IOException {
    List<Pair> all = Table.read("pairs.tsv").stream().map(Pair::of).toList();
    Predicate<String> isWanted = Suite.matcher(globs);
    List<Pair> pairs = all.stream().filter(pair -> isWanted.test(pair.name)).toList();
    if (pairs.isEmpty()) {
      throw CommandException.usage(
          "--only: the pairs are "
              + all.stream().map(Pair::name).collect(Collectors.joining(", ")));
    }
    return pairs;
  }

  private static Pair of(Table.Row row) {
    String classifier = row.text("classifier").equals("-") ? "" : row.text("classifier");
    return new Pair(
        row.text("pair"),
        Artifact.of(row, "old", row.text("type"), classifier),
        Artifact.of(row, "new", row.text("type"), classifier),
        row.number("puffin_best"),
        row.number("puffin_bzip2"));
  }
}
