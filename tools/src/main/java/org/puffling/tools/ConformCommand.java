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
import org.puffling.conformance.command.Progress;
import org.puffling.conformance.command.Text;
import org.puffling.conformance.generate.GenerateOptions;
import org.puffling.conformance.output.Outputs;
import org.puffling.conformance.report.KnownFailures;
import org.puffling.conformance.report.ReportOptions;
import org.puffling.conformance.report.SuiteRun;
import org.puffling.conformance.report.TerminalReport;
import org.puffling.conformance.run.Implementation;
import org.puffling.conformance.run.KeptCases;
import org.puffling.conformance.run.Result;
import org.puffling.conformance.run.Runner;
import org.puffling.conformance.suite.Case;
import org.puffling.conformance.suite.RuleIndex;
import org.puffling.conformance.suite.Suite;
import org.puffling.io.FileSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "conform",
    description = "Run the conformance suite on the reference, or on an adapter.",
    footer = "puffling conform --only 'bsdiff/*'")
final class ConformCommand implements Action {
  @Mixin AdapterOptions adapter = new AdapterOptions();

  @Option(
      names = "--only",
      paramLabel = "GLOB",
      description =
          "Run only the cases whose ID (CHAPTER/TOPIC/NAME), chapter, topic, operation or rule matches."
              + " * stands for any characters and ? for one. May be repeated.")
  List<String> globs = new ArrayList<>();

  @Option(
      names = "--corpora",
      paramLabel = "DIR",
      description = "Take the cases from this folder, which is laid out like corpora/.")
  @Nullable Path corpora;

  @Option(
      names = "--known-failures",
      paramLabel = "F",
      description = "Let the cases listed in F fail, and report a line of F that now passes.")
  @Nullable Path knownFailures;

  @Option(
      names = "--record-failures",
      paramLabel = "F",
      description = "Write the cases that do not pass to F, as a list for --known-failures.")
  @Nullable Path recordedFailures;

  @Option(
      names = "--skip-unsupported",
      description = "Count a case that the adapter answers with 69 as skipped, not as failed.")
  boolean skipUnsupported;

  @Option(
      names = "--keep",
      paramLabel = "DIR",
      description = "Write the inputs of each case that does not pass to DIR/CHAPTER/TOPIC/NAME/.")
  @Nullable Path keptFolder;

  @Mixin GenerateOptions random = new GenerateOptions();

  @Mixin ReportOptions reports = new ReportOptions();

  @Option(
      names = "--export",
      paramLabel = "F",
      description = "Run nothing, and write all cases and the specification to F as a .tar.zst.")
  @Nullable Path archive;

  private final Path home = Path.of(System.getProperty("puffling.home", ""));

  @Override
  public ExitCode run(Writer out) throws IOException {
    Path folder = corpora != null ? corpora : home.resolve("corpora");
    Suite all = Suite.read(folder);
    requireNoCaseFile(archive, folder);
    requireNoCaseFile(recordedFailures, folder);
    if (archive != null) {
      export(folder, archive);
      return ExitCode.DONE;
    }
    Suite suite = random.isRequested() ? all : select(all);
    RuleIndex spec = RuleIndex.read(home.resolve("spec"));
    KnownFailures known = readKnownFailures(all);
    List<Path> inputs = new ArrayList<>(adapter.files());
    inputs.add(folder);
    if (knownFailures != null) {
      inputs.add(knownFailures);
    }
    reports.checkWritable(inputs);
    // The failures that are recorded may replace the known ones.
    try (Outputs outputs = new Outputs(adapter.files().toArray(Path[]::new))) {
      OutputStream recorded =
          recordedFailures == null
              ? OutputStream.nullOutputStream()
              : outputs.create(recordedFailures);
      List<Result> results;
      try (Implementation implementation = adapter.open()) {
        Runner runner = new Runner(implementation);
        results =
            random.isRequested()
                ? random.run(globs, runner, adapter.jobs())
                : Progress.map("cases", suite.cases(), adapter.jobs(), runner::run);
      }
      SuiteRun run = new SuiteRun(results, spec, known, skipUnsupported, this::commandFor);
      KnownFailures.record(results, recorded);
      reports.write(
          run.report(adapter.isReference() ? "The reference" : adapter.words().strip()), outputs);
      outputs.commit();
      new TerminalReport(run, out).write();
      if (keptFolder != null) {
        KeptCases.write(results, keptFolder);
      }
      return run.succeeded() ? ExitCode.DONE : ExitCode.CHECK_FAILED;
    }
  }

  private static void requireNoCaseFile(@Nullable Path output, Path folder) throws IOException {
    if (output == null || !Files.isRegularFile(output)) {
      return;
    }
    for (Path part : List.of(folder.resolve("cases"), folder.resolve("files"))) {
      if (Files.exists(part) && output.toRealPath().startsWith(part.toRealPath())) {
        throw CommandException.usage(
            output + " belongs to the cases, and the output would destroy it");
      }
    }
  }

  private void export(Path folder, Path file) throws IOException {
    if (!globs.isEmpty() || !adapter.isReference()) {
      throw CommandException.usage("--export writes every case, and runs none");
    }
    try (Outputs outputs = new Outputs()) {
      SuiteArchive.write(home, folder, outputs.create(file));
      outputs.commit();
    }
  }

  private KnownFailures readKnownFailures(Suite all) throws IOException {
    if (knownFailures == null) {
      return KnownFailures.NONE;
    }
    try (FileSource file = FileSource.open(knownFailures)) {
      return KnownFailures.read(file, all);
    }
  }

  /** What to type to run one case alone. */
  private String commandFor(Case testCase) {
    String program = Text.shellWord(System.getProperty("puffling.command", "puffling"));
    String conform = program + " conform" + adapter.words();
    if (random.isRequested()) {
      return conform + random.wordsFor(testCase);
    }
    return conform
        + (corpora == null ? "" : " --corpora " + Text.shellWord(corpora.toString()))
        + (" --only " + Text.shellWord(testCase.id()));
  }

  /** A run of no cases must not pass for a success, nor a misspelled glob go unnoticed. */
  private Suite select(Suite all) throws CommandException {
    for (String glob : globs) {
      if (all.only(List.of(glob)).cases().isEmpty()) {
        throw CommandException.usage("no case matches '" + glob + "'");
      }
    }
    if (all.cases().isEmpty()) {
      throw CommandException.usage("the corpora hold no case");
    }
    return globs.isEmpty() ? all : all.only(globs);
  }
}
