package org.puffling.tools.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.puffling.tools.bench.Markdown.figure;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.command.Progress;
import org.puffling.conformance.output.Outputs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "pairs",
    description = "Diff and patch real releases, beside each peer that is installed.",
    footer = "puffling bench pairs --only guava --peers bsdiff,zstd")
final class PairsBenchmark implements Action {
  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "Keeps the files between runs. By default tools/target/bench/pairs.")
  Path work = Programs.inCheckout("tools/target/bench/pairs");

  @Option(
      names = "--only",
      paramLabel = "GLOB",
      description = "Only the pairs with such a name. May be repeated.")
  List<String> globs = new ArrayList<>();

  @Option(
      names = "--peers",
      paramLabel = "LIST",
      description = "Some of puffin,bsdiff,xdelta3,zstd, or none. $PUFFIN may say where puffin is.")
  @Nullable String peers;

  @Option(names = "--svg", paramLabel = "F", description = "Plot the geometric means.")
  @Nullable Path svg;

  @Option(names = "--json", paramLabel = "F", description = "Write every measurement.")
  @Nullable Path json;

  @Override
  public ExitCode run(Writer out) throws IOException {
    Programs.requireCheckout();
    List<Pair> pairs = Pair.matching(globs.isEmpty() ? List.of("*") : globs);
    List<Tool> tools = tools();
    try (Outputs outputs = new Outputs()) {
      // Opened first, so that a wrong path does not cost a whole run.
      OutputStream svgOut = svg == null ? OutputStream.nullOutputStream() : outputs.create(svg);
      OutputStream jsonOut = json == null ? OutputStream.nullOutputStream() : outputs.create(json);
      Artifact.fetch(
          pairs.stream().flatMap(pair -> Stream.of(pair.source(), pair.target())).toList(), work);
      StartUp startUp = StartUp.measure(work);
      PairsReport report = new PairsReport(measure(pairs, tools, out), startUp);
      report.print(out);
      svgOut.write(Plot.svg(report).getBytes(UTF_8));
      jsonOut.write(report.json().getBytes(UTF_8));
      outputs.commit();
      return report.trials().size() == pairs.size() * tools.size()
          ? ExitCode.DONE
          : ExitCode.CHECK_FAILED;
    }
  }

  private List<Tool> tools() throws CommandException {
    List<String> installed =
        Stream.of(Tool.values())
            .filter(tool -> !tool.isOurs() && tool.isInstalled())
            .map(Tool::label)
            .toList();
    List<String> wanted = peers == null ? installed : List.of(peers.split(",", -1));
    for (String name : wanted) {
      if (!name.equals("none") && !installed.contains(name)) {
        throw CommandException.usage(
            "--peers: '"
                + name
                + "' is not among those installed: "
                + String.join(", ", installed));
      }
    }
    return Stream.of(Tool.values())
        .filter(tool -> tool.isOurs() || wanted.contains(tool.label()))
        .toList();
  }

  /** Pair by pair, so that a tool and its peers meet the machine in the same state. */
  private List<Trial> measure(List<Pair> pairs, List<Tool> tools, Writer out) throws IOException {
    Markdown table =
        Markdown.table(
            out,
            2,
            "Pair",
            "Tool",
            "Patch bytes",
            "Of `puffin_best`",
            "Diff s",
            "Diff CPU s",
            "Patch s",
            "Diff MiB",
            "Patch MiB");
    List<Trial> trials = new ArrayList<>();
    for (Pair pair : pairs) {
      for (Tool tool : tools) {
        try {
          Trial trial = Trial.run(pair, tool, work);
          trials.add(trial);
          print(trial, table);
        } catch (CommandException e) {
          table.row(pair.name(), tool.label(), "failed");
          Progress.say(Outcome.reason(e));
        }
      }
    }
    return trials;
  }

  private static void print(Trial trial, Markdown table) throws IOException {
    double bytes = Measure.SIZE.of(trial);
    table.row(
        trial.pair().name(),
        trial.tool().label(),
        figure(bytes, 0),
        figure(bytes / (double) trial.pair().puffinBestBytes(), 3),
        figure(trial.diff().wallSeconds(), 2),
        figure(trial.diff().cpuSeconds(), 2),
        figure(trial.patch().wallSeconds(), 3),
        figure(trial.diff().peakMib(), 0),
        figure(trial.patch().peakMib(), 0));
  }
}
