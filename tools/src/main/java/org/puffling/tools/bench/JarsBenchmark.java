package org.puffling.tools.bench;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.puffling.tools.bench.Markdown.figure;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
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
    Markdown table =
        Markdown.table(
            out,
            2,
            "Row",
            "Maker",
            "Package bytes",
            "Of AOSP's",
            "Diff CPU s",
            "Diff s",
            "Apply CPU s",
            "Apply s",
            "Peak stash, blocks");
    for (Row row : rows) {
      measure(row, table);
    }
    return ExitCode.DONE;
  }

  private void measure(Row row, Markdown table) throws IOException {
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
    table.row(
        name,
        "Puffling",
        figure((double) bytes, 0),
        figure((double) bytes / aospBytes, 3),
        figure(diff.cpuSeconds(), 1),
        figure(diff.wallSeconds(), 1),
        figure(apply.cpuSeconds(), 1),
        figure(apply.wallSeconds(), 1),
        Long.toString(peakBlocks(name)));
    table.row(
        name,
        "AOSP",
        figure((double) aospBytes, 0),
        "1",
        row.text("cpu_seconds"),
        "-",
        "-",
        "-",
        row.text("peak_blocks"));
  }

  private long peakBlocks(String name) throws IOException {
    try (FileSource list = FileSource.open(work.resolve(name + ".transfer.list"))) {
      return Arrays.stream(TransferList.read(list).stashUse()).max().orElse(0);
    }
  }
}
