package org.puffling.tools;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.adapter.AdapterOptions;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Text;
import org.puffling.conformance.report.TerminalReport;
import org.puffling.conformance.run.Implementation;
import org.puffling.conformance.run.Result;
import org.puffling.conformance.run.Runner;
import org.puffling.conformance.suite.RuleIndex;
import org.puffling.conformance.suite.Suite;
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
          "Run only the cases whose ID (CHAPTER/TOPIC/NAME), chapter, topic or rule matches."
              + " * stands for any characters and ? for one. May be repeated.")
  List<String> globs = new ArrayList<>();

  @Option(
      names = "--corpora",
      paramLabel = "DIR",
      description = "Take the cases from this folder, which is laid out like corpora/.")
  @Nullable Path corpora;

  @Override
  public ExitCode run(Writer out) throws IOException {
    Path home = Path.of(System.getProperty("puffling.home", ""));
    RuleIndex spec = RuleIndex.read(home.resolve("spec"));
    Suite suite = select(Suite.read(corpora != null ? corpora : home.resolve("corpora")));
    List<Result> results;
    try (Implementation implementation = adapter.open()) {
      results = new Runner(implementation).run(suite.cases(), adapter.jobs());
    }
    String again = corpora == null ? "" : " --corpora " + Text.shellWord(corpora.toString());
    new TerminalReport(spec, "puffling conform" + adapter.words() + again).write(results, out);
    return results.stream().allMatch(Result::passed) ? ExitCode.DONE : ExitCode.CHECK_FAILED;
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
