package org.puffling.tools.bench;

import static org.puffling.tools.bench.Markdown.figure;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "micro",
    description = "Time puff, huff and the suffix sort with JMH, beside the JDK's zlib.",
    footer = "puffling bench micro --seconds 20")
final class MicroBenchmark implements Action {
  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "Keeps the files between runs. By default tools/target/bench/micro.")
  Path work = Programs.inCheckout("tools/target/bench/micro");

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "For each of the ten measurements, half of it to warm up. By default 3.")
  double seconds = 3;

  @Override
  public ExitCode run(Writer out) throws IOException {
    Programs.requireCheckout();
    if (!(seconds > 0)) {
      throw CommandException.usage("--seconds: " + seconds + " is not above 0");
    }
    Artifact jar = Pair.matching(List.of("guava")).get(0).target();
    Artifact.fetch(List.of(jar), work);
    Path text = work.resolve("text.gz");
    Synthetic.writeGzip(text, Synthetic.text(4 * Synthetic.MIB));
    Markdown table =
        Markdown.table(
            out,
            1,
            "MB of content a second",
            "puff",
            "`Inflater`",
            "Ratio",
            "huff",
            "`Deflater`",
            "Ratio",
            "Suffix sort");
    for (Path file : List.of(jar.in(work), text)) {
      double megabytes = Sample.read(file).content().length / 1e6;
      List<String> cells = new ArrayList<>(List.of(file.getFileName().toString()));
      for (List<String> rivals :
          List.of(List.of("puff", "inflater"), List.of("huff", "deflater"))) {
        double ours = megabytes * passesPerSecond(rivals.get(0), file);
        double theirs = megabytes * passesPerSecond(rivals.get(1), file);
        cells.addAll(List.of(figure(ours, 0), figure(theirs, 0), figure(ours / theirs, 2)));
      }
      cells.add(figure(megabytes * passesPerSecond("suffixSort", file), 1));
      table.row(cells);
    }
    return ExitCode.DONE;
  }

  private double passesPerSecond(String kernel, Path file) throws CommandException {
    return Jmh.passesPerSecond(kernel, file, seconds, work.resolve("jmh.log"));
  }
}
