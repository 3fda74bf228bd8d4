package org.puffling.tools;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.adapter.AdapterOptions;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Text;
import org.puffling.conformance.corpus.Baseline;
import org.puffling.conformance.corpus.Corpus;
import org.puffling.conformance.corpus.CorpusReport;
import org.puffling.conformance.corpus.Merge;
import org.puffling.conformance.corpus.Shard;
import org.puffling.conformance.output.Outputs;
import org.puffling.conformance.report.ReportOptions;
import org.puffling.conformance.run.Implementation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "corpus",
    description = "Check that your own files round-trip, and say what is left alone and why.",
    footer = "puffling corpus releases/ --baseline releases.tsv --html report.html")
final class CorpusCommand implements Action {
  @Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      description = "Folders or files to check. With --merge, the JSON reports of the shards.")
  List<Path> paths = new ArrayList<>();

  @Option(
      names = "--baseline",
      paramLabel = "F",
      description = "Record the run in F if there is no F. Otherwise fail only on a regression.")
  @Nullable Path baselinePath;

  @Option(names = "--update-baseline", description = "Record the run even if the baseline exists.")
  boolean updatesBaseline;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Check only part I of N, counted from 1.")
  @Nullable String shardText;

  @Option(names = "--merge", description = "Join the --json reports of all shards into one.")
  boolean merges;

  @Option(names = "--strict", description = "Count a damaged file as a failure.")
  boolean isStrict;

  @Mixin AdapterOptions adapter;
  @Mixin ReportOptions reports;

  @Override
  public ExitCode run(Writer out) throws IOException {
    if (updatesBaseline && baselinePath == null) {
      throw CommandException.usage("--update-baseline needs --baseline F");
    } else if (merges && (shardText != null || isStrict || !adapter.isReference())) {
      throw CommandException.usage("--shard, --strict and --adapter are for the runs, not --merge");
    }
    Shard shard = shardText == null ? Shard.WHOLE : Shard.parse(shardText);
    boolean compares = baselinePath != null && Files.exists(baselinePath);
    Baseline baseline =
        baselinePath != null && compares ? Baseline.read(baselinePath) : new Baseline();
    boolean records = updatesBaseline || !compares;

    List<Path> spared = new ArrayList<>(paths);
    spared.addAll(adapter.files());
    if (baselinePath != null && !records) {
      spared.add(baselinePath);
    }
    reports.checkWritable(spared);
    try (Outputs outputs = new Outputs(spared.toArray(Path[]::new))) {
      // The files are listed first, since the baseline may be staged among them.
      Corpus corpus = merges ? null : Corpus.list(paths, shard);
      OutputStream record = baselinePath != null && records ? outputs.create(baselinePath) : null;
      CorpusReport run = corpus == null ? Merge.of(paths) : check(corpus, shard);
      if (compares) {
        run = baseline.judge(run);
      }
      if (record != null) {
        baseline.update(run);
        baseline.write(record);
      }
      reports.write(run.toReport(), outputs);
      outputs.commit();
      run.print(out);
      if (record != null) {
        out.write(Text.oneLine("The run is recorded in " + baselinePath + ".") + "\n");
      }
      return run.passed() ? ExitCode.DONE : ExitCode.CHECK_FAILED;
    }
  }

  private CorpusReport check(Corpus corpus, Shard shard) throws IOException {
    try (Implementation implementation = adapter.open()) {
      boolean isReference = adapter.isReference();
      return new CorpusReport(
          isReference ? "the reference" : adapter.words().strip(),
          shard,
          corpus.check(isReference ? null : implementation, isStrict, adapter.jobs()));
    }
  }
}
