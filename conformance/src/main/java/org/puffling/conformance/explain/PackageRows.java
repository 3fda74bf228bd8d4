package org.puffling.conformance.explain;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.puffling.block.Command;
import org.puffling.block.RangeSet;
import org.puffling.block.TransferList;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.TextFile;

/** Explains a package by its transfer list: the lines, their totals, and the files beside it. */
final class PackageRows {
  static final String LIST_SUFFIX = ".transfer.list";
  private static final List<String> HEADER =
      List.of("version", "blocks written", "stashes at once", "blocks stashed at once");

  private PackageRows() {}

  static void explain(ByteSource file, Fields fields) throws IOException {
    int headerRows = TextFile.start(file).startsWith("1 ") ? 2 : HEADER.size();
    TextFile.open(file, TextRule.LIST_TEXT)
        .explain(
            row -> row < headerRows ? HEADER.get(row) : "command " + (row - headerRows), fields);
    BiConsumer<String, Object> whole = (name, value) -> fields.add(0, file.size(), name, value);
    explainTotals(TransferList.read(file), whole);
    if (file.name().endsWith(LIST_SUFFIX)) {
      String prefix = file.name().substring(0, file.name().length() - LIST_SUFFIX.length());
      String compressed = new File(prefix + ".new.dat.br").isFile() ? ".br" : "";
      for (String suffix : List.of(".new.dat" + compressed, ".patch.dat")) {
        File sibling = new File(prefix + suffix);
        whole.accept("bytes in " + suffix, sibling.isFile() ? sibling.length() : "missing");
      }
    }
  }

  private static void explainTotals(TransferList list, BiConsumer<String, Object> whole) {
    Map<String, LongSummaryStatistics> byWord = new TreeMap<>();
    long newBlocks = 0;
    long patchEnd = 0;
    for (Command command : list.commands()) {
      Effect effect = Effect.of(command);
      byWord
          .computeIfAbsent(effect.word(), word -> new LongSummaryStatistics())
          .accept(effect.blocks().size());
      if (command instanceof Command.New) {
        newBlocks += effect.blocks().size();
      } else if (command instanceof Command.Patch patch) {
        patchEnd = Math.max(patchEnd, patch.byteOffset() + patch.byteLength());
      }
    }
    byWord.forEach(
        (word, blocks) -> {
          whole.accept(word + ": commands", blocks.getCount());
          if (blocks.getSum() > 0) {
            whole.accept(word + ": blocks", blocks.getSum());
          }
        });
    long peak = Arrays.stream(list.stashUse()).max().orElse(0);
    whole.accept("peak stash in blocks", peak);
    whole.accept("bytes of cache needed", peak * RangeSet.BLOCK_BYTES);
    whole.accept("bytes of new data needed", newBlocks * RangeSet.BLOCK_BYTES);
    whole.accept("bytes of patch data needed", patchEnd);
  }
}
