package org.puffling.tools.bench;

import static org.puffling.tools.bench.Markdown.figure;
import static org.puffling.tools.bench.Synthetic.MIB;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "scale",
    description = "Time commands at one size and at ten times that, and diff on repetitive files.",
    footer = "puffling bench scale --mib 16")
final class ScaleBenchmark implements Action {
  private static final List<String> COMMANDS =
      List.of(
          "diff old new patch",
          "patch old patch rebuilt",
          "block diff old new package",
          "corpus gzips");
  private static final int SMALLEST_BYTES = 64 << 10;
  private static final int MOST_MIB = 100;

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "Holds the files meanwhile. By default tools/target/bench/scale.")
  Path work = Programs.inCheckout("tools/target/bench/scale");

  @Option(
      names = "--mib",
      paramLabel = "N",
      description = "The smaller size. The repetitive files have 8 times that. By default 4.")
  int mib = 4;

  @Override
  public ExitCode run(Writer out) throws IOException {
    Programs.requireCheckout();
    if (mib < 1 || mib > MOST_MIB) {
      throw CommandException.usage("--mib: " + mib + " is not from 1 to " + MOST_MIB);
    }
    Path scratch = Files.createTempDirectory(Files.createDirectories(work), "running");
    printGrowth(scratch, out);
    printRepetitive(scratch, out);
    Run.of(work, List.of("rm", "-r", scratch.toAbsolutePath().toString()));
    return ExitCode.DONE;
  }

  private void printGrowth(Path scratch, Writer out) throws IOException {
    Path least = prepare(scratch.resolve("least"), SMALLEST_BYTES);
    Path small = prepare(scratch.resolve("small"), mib * MIB);
    Path large = prepare(scratch.resolve("large"), 10 * mib * MIB);
    Markdown table =
        Markdown.table(
            out,
            1,
            "Command",
            "64 KiB, s",
            mib + " MiB, s",
            10 * mib + " MiB, s",
            "Growth",
            "Net of start-up");
    for (String command : COMMANDS) {
      double start = seconds(least, command);
      double once = seconds(small, command);
      double tenfold = seconds(large, command);
      table.row(
          "`" + command + "`",
          figure(start, 2),
          figure(once, 2),
          figure(tenfold, 2),
          figure(tenfold / once, 1),
          figure(once > start ? (tenfold - start) / (once - start) : Double.NaN, 1));
    }
    for (Path folder : List.of(least, small, large)) {
      Run.requireSame(folder.resolve("rebuilt"), folder.resolve("new"));
    }
  }

  private void printRepetitive(Path folder, Writer out) throws IOException {
    int size = 8 * mib * MIB;
    Markdown table =
        Markdown.table(
            out, 1, "`diff` on " + 8 * mib + " MiB", "Seconds", "Of text", "Patch bytes");
    double textSeconds = Double.NaN;
    for (String kind : List.of("Text", "Nearly all zeros", "Period 3", "Period 1000")) {
      writePair(
          folder,
          switch (kind) {
            case "Text" -> Synthetic.text(size);
            case "Nearly all zeros" -> Synthetic.nearlyZeros(size);
            case "Period 3" -> Synthetic.periodic(size, 3);
            default -> Synthetic.periodic(size, 1000);
          });
      double seconds = seconds(folder, "diff old new patch");
      Run.of(folder, Programs.puffling("patch", "old", "patch", "rebuilt"));
      Run.requireSame(folder.resolve("rebuilt"), folder.resolve("new"));
      textSeconds = kind.equals("Text") ? seconds : textSeconds;
      table.row(
          kind,
          figure(seconds, 2),
          figure(seconds / textSeconds, 2),
          figure((double) Files.size(folder.resolve("patch")), 0));
    }
  }

  /** Writes a pair, and the same text again as a folder of small gzip files. */
  private static Path prepare(Path folder, int size) throws IOException {
    Path gzips = Files.createDirectories(folder.resolve("gzips"));
    byte[] text = Synthetic.text(size);
    writePair(folder, text);
    for (int start = 0; start < size; start += SMALLEST_BYTES) {
      Synthetic.writeGzip(
          gzips.resolve(start + ".gz"), Arrays.copyOfRange(text, start, start + SMALLEST_BYTES));
    }
    return folder;
  }

  private static void writePair(Path folder, byte[] source) throws IOException {
    Files.write(folder.resolve("old"), source);
    Files.write(folder.resolve("new"), Synthetic.edited(source));
  }

  private static double seconds(Path folder, String command) throws IOException {
    return Run.best(folder, Programs.puffling(command.split(" ", -1))).wallSeconds();
  }
}
