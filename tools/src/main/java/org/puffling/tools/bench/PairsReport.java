package org.puffling.tools.bench;

import static org.puffling.tools.bench.Markdown.figure;

import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What one run of {@code bench pairs} comes to. */
record PairsReport(List<Trial> trials, StartUp startUp) {
  List<Tool> tools() {
    return trials.stream().map(Trial::tool).distinct().sorted().toList();
  }

  void print(Writer out) throws IOException {
    printMeans(out);
    printHeadline(out);
    out.write(
        "\nTime and memory count only on pairs over 5 MB. `--version` takes "
            + figure(1000 * startUp.versionSeconds(), 0)
            + " ms, and an empty Java program "
            + figure(1000 * startUp.emptySeconds(), 0)
            + " ms.\n");
  }

  private void printMeans(Writer out) throws IOException {
    Stream<String> titles = Stream.of(Measure.values()).map(measure -> measure.title);
    Markdown table =
        Markdown.table(
            out,
            1,
            Stream.concat(Stream.of("Geometric mean, puffling = 1"), titles)
                .toArray(String[]::new));
    for (Tool tool : tools()) {
      Stream<String> means =
          Stream.of(Measure.values()).map(measure -> figure(mean(measure, tool), 2));
      table.row(Stream.concat(Stream.of(tool.label()), means).toList());
    }
  }

  /** As a multiple of ours with the default codec. */
  double mean(Measure measure, Tool tool) {
    return measure.ratios(trials, tool, Tool.PUFFLING).geometricMean();
  }

  private void printHeadline(Writer out) throws IOException {
    Markdown table =
        Markdown.table(out, 2, "Puffling", "Against", "Geometric mean", "Highest", "Pairs");
    row(
        table,
        "Size, `--codec best`",
        "`puffin_best`",
        sizes(Tool.PUFFLING_BEST, Pair::puffinBestBytes));
    row(table, "Size, default", "`puffin_bzip2`", sizes(Tool.PUFFLING, Pair::puffinBzip2Bytes));
    row(
        table,
        "`diff` time, default",
        "bsdiff",
        Measure.DIFF_TIME.ratios(trials, Tool.PUFFLING, Tool.BSDIFF));
    row(
        table,
        "`diff` time, `--codec best`",
        "puffin",
        Measure.DIFF_TIME.ratios(trials, Tool.PUFFLING_BEST, Tool.PUFFIN));
    row(
        table,
        "`patch` time in a 64 MiB heap, default",
        "puffin",
        Measure.PATCH_TIME.ratios(trials, Tool.PUFFLING, Tool.PUFFIN));
    row(
        table,
        "`patch` time in a 64 MiB heap, `--codec best`",
        "puffin",
        Measure.PATCH_TIME.ratios(trials, Tool.PUFFLING_BEST, Tool.PUFFIN));
    table.row(
        "`--version` time",
        "an empty Java program",
        figure(startUp.versionSeconds() / startUp.emptySeconds(), 3),
        "-",
        "-");
  }

  private Ratios sizes(Tool tool, ToDoubleFunction<Pair> recorded) {
    return new Ratios(
        trials.stream()
            .filter(trial -> trial.tool() == tool)
            .map(trial -> Measure.SIZE.of(trial) / recorded.applyAsDouble(trial.pair()))
            .toList());
  }

  private static void row(Markdown table, String what, String against, Ratios ratios)
      throws IOException {
    if (!ratios.values().isEmpty()) {
      table.row(
          what,
          against,
          figure(ratios.geometricMean(), 3),
          figure(ratios.highest(), 3),
          Integer.toString(ratios.values().size()));
    }
  }

  String json() {
    ObjectNode root = new JsonMapper().createObjectNode().put("version", 1);
    root.putObject("start_up")
        .put("version_seconds", startUp.versionSeconds())
        .put("empty_seconds", startUp.emptySeconds());
    ArrayNode list = root.putArray("trials");
    for (Trial trial : trials) {
      ObjectNode entry =
          list.addObject().put("pair", trial.pair().name()).put("tool", trial.tool().label());
      entry.put("new_bytes", trial.targetBytes()).put("patch_bytes", trial.patchBytes());
      describe(trial.diff(), entry.putObject("diff"));
      describe(trial.patch(), entry.putObject("patch"));
    }
    return root.toPrettyString() + "\n";
  }

  private static void describe(Run run, ObjectNode into) {
    into.put("wall_seconds", run.wallSeconds()).put("cpu_seconds", run.cpuSeconds());
    if (!Double.isNaN(run.peakMib())) {
      into.put("peak_mib", run.peakMib());
    }
  }
}
