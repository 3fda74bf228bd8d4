package org.puffling.tools.bench;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.puffling.block.TransferList;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.io.FileSource;
import org.puffling.tools.bench.Table.Row;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "jars",
    description = "Update a 160 MiB ext4 image of Java libraries, and compare with AOSP.",
    footer = "puffling bench jars --only 32M")
final class JarsBenchmark implements Action {
  private static final List<String> SUFFIXES =
      List.of(".transfer.list", ".new.dat", ".new.dat.br", ".patch.dat");

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "Keeps the files between runs. By default tools/target/bench/jars.")
  Path work = Programs.inCheckout("tools/target/bench/jars");

  @Option(
      names = "--only",
      paramLabel = "ROW",
      description = "256M, 32M or 8M for that size of cache, or full.")
  @Nullable String only;

  @Option(names = "--codec", paramLabel = "C", description = "For block diff. By default best.")
  String codec = "best";

  @Override
  public ExitCode run(Writer out) throws IOException {
    Programs.requireCheckout();
    List<Row> rows =
        Table.read("jars-aosp.tsv").stream()
            .filter(row -> only == null || only.equalsIgnoreCase(row.text("row")))
            .toList();
    if (rows.isEmpty()) {
      throw CommandException.usage("--only: there is no row " + only);
    }
    JarsPair.build(work);
    print(out, "", "", "Package", "", "Diff", "Diff", "Apply", "Apply", "Peak");
    print(out, "Row", "Maker", "bytes", "Ratio", "CPU s", "wall s", "CPU s", "wall s", "blocks");
    for (Row row : rows) {
      measure(row, out);
    }
    return ExitCode.DONE;
  }

  private void measure(Row row, Writer out) throws IOException {
    String name = row.text("row");
    String cache = "--cache-size=" + row.text("cache_bytes");
    for (String suffix : SUFFIXES) {
      Files.deleteIfExists(work.resolve(name + suffix));
    }
    String old = row.text("source");
    Run diff =
        Run.of(
            work,
            Programs.puffling("block", "diff", old, "new.img", name, cache, "--codec", codec));
    Path image = Files.copy(work.resolve("old.img"), work.resolve("updated.img"), REPLACE_EXISTING);
    Run apply = Run.of(work, Programs.puffling("block", "apply", "updated.img", name, cache));
    Run.requireSame(image, work.resolve("new.img"));
    Files.delete(image);
    long bytes =
        SUFFIXES.stream().mapToLong(end -> work.resolve(name + end).toFile().length()).sum();
    long aospBytes = row.number("package_bytes");
    print(
        out,
        name,
        "Puffling",
        bytes,
        String.format(Locale.ROOT, "%.3f", (double) bytes / aospBytes),
        tenths(diff.cpuSeconds()),
        tenths(diff.wallSeconds()),
        tenths(apply.cpuSeconds()),
        tenths(apply.wallSeconds()),
        peakBlocks(name));
    print(
        out,
        "",
        "AOSP",
        aospBytes,
        "",
        row.text("cpu_seconds"),
        "",
        "",
        "",
        row.text("peak_blocks"));
  }

  private long peakBlocks(String name) throws IOException {
    try (FileSource list = FileSource.open(work.resolve(name + ".transfer.list"))) {
      return Arrays.stream(TransferList.read(list).stashUse()).max().orElse(0);
    }
  }

  private static String tenths(double seconds) {
    return String.format(Locale.ROOT, "%.1f", seconds);
  }

  private static void print(Writer out, Object... cells) throws IOException {
    out.write(String.format("%-5s %-9s %11s %6s %7s %7s %7s %7s %6s%n", cells));
    out.flush();
  }
}
