package org.puffling.conformance.explain;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.puffling.block.RangeSet;
import org.puffling.block.image.BlockMap;
import org.puffling.block.image.Image;
import org.puffling.block.order.ProblemFile;
import org.puffling.block.order.Transfer;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.TextFile;

/** Tells the files of block updates apart. Only a sparse image has a magic number. */
final class BlockFiles {
  private static final String LIST_START =
      "[1-9]( \\d+){1,3} (zero|new|erase|move|bsdiff|imgdiff|stash|free) .*";
  private static final String MAP_START = "/\\S+ \\d+(-\\d+)?( .*)?";
  private static final String PROBLEM_START = "\\S+ (- )?\\d*[02468],\\d+,\\d[\\d,]*( .*)?";

  private BlockFiles() {}

  static Optional<Explanation> explanationOf(ByteSource file) throws IOException {
    String start = TextFile.start(file).replace("\"", "");
    if (Image.isSparse(file)) {
      return Optional.of(new Explanation(file, "sparse image", Image::explainSparse));
    } else if (file.name().endsWith(PackageRows.LIST_SUFFIX) || start.matches(LIST_START)) {
      return Optional.of(new Explanation(file, "transfer list", PackageRows::explain));
    } else if (start.matches(MAP_START)) {
      return Optional.of(new Explanation(file, "block map", BlockFiles::explainMap));
    } else if (start.matches(PROBLEM_START)) {
      return Optional.of(new Explanation(file, "ordering problem", BlockFiles::explainProblem));
    }
    return Optional.empty();
  }

  private static void explainMap(ByteSource file, Fields fields) throws IOException {
    TextFile.open(file, TextRule.MAP_LINE).explain(row -> "file " + row, fields);
    Collection<RangeSet> files = BlockMap.read(file).files().values();
    long fragmented = files.stream().filter(blocks -> blocks.ranges().size() > 1).count();
    fields.add(0, file.size(), "files with blocks", files.size());
    fields.add(0, file.size(), "files in several pieces", fragmented);
    fields.add(0, file.size(), "blocks", total(files.stream()));
  }

  private static void explainProblem(ByteSource file, Fields fields) throws IOException {
    TextFile.open(file, TextRule.ORDER_PROBLEM).explain(row -> "transfer " + row, fields);
    List<Transfer> transfers = ProblemFile.read(file);
    fields.add(0, file.size(), "transfers", transfers.size());
    fields.add(0, file.size(), "blocks read", total(transfers.stream().map(Transfer::source)));
    fields.add(0, file.size(), "blocks written", total(transfers.stream().map(Transfer::target)));
  }

  private static long total(Stream<RangeSet> sets) {
    return sets.mapToLong(RangeSet::size).sum();
  }
}
