package org.puffling.tools.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.puffling.tools.fuzz.Trial.attempt;
import static org.puffling.tools.fuzz.Trial.sink;
import static org.puffling.tools.fuzz.Trial.textSink;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import org.puffling.block.TransferList;
import org.puffling.block.image.BlockMap;
import org.puffling.block.order.ProblemFile;
import org.puffling.conformance.adapter.Protocol;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.corpus.Baseline;
import org.puffling.conformance.corpus.Merge;
import org.puffling.conformance.delta.DeltaReader;
import org.puffling.conformance.report.KnownFailures;
import org.puffling.conformance.run.Implementation;
import org.puffling.conformance.suite.Case;
import org.puffling.conformance.suite.RuleIndex;
import org.puffling.conformance.suite.Suite;
import org.puffling.deflate.ExtentFile;
import org.puffling.io.ByteSource;
import org.puffling.reloc.RelocationList;
import org.puffling.reloc.StreamFormat;

/** Feeds a trial to several small parsers of text, each in turn. */
final class TextParsers {
  private static final Suite ONE_CASE =
      new Suite(
          List.of(new Case("a/b/c", List.of("PUFF-END-MARK"), "", List.of("puff"), null, null)));

  private TextParsers() {}

  /** The text formats of the specification. */
  static void lists(Trial trial) throws IOException {
    ByteSource file = trial.file();
    StreamFormat[] formats = StreamFormat.values();
    attempt(() -> RelocationList.encode(file, formats[trial.bytes().length % formats.length]));
    attempt(() -> ExtentFile.read(file));
    attempt(() -> ExtentFile.readDeflates(file));
    attempt(() -> TransferList.read(file).stashUse());
    attempt(() -> BlockMap.read(file).write(sink()));
    attempt(() -> ProblemFile.read(file));
    attempt(() -> DeltaReader.read(file));
  }

  /** The formats of Puffling's own. */
  static void project(Trial trial) throws IOException {
    Path file = trial.writeInputs();
    attempt(() -> plan(file));
    attempt(() -> Baseline.read(file).write(sink()));
    attempt(() -> KnownFailures.read(trial.file(), ONE_CASE));
    attempt(() -> Merge.of(List.of(file)).print(textSink()));
    attempt(() -> converse(new String(trial.bytes(), UTF_8)));
    trial.write("cases/chapter/topic.json", trial.bytes());
    attempt(() -> Suite.read(trial.scratch()));
    trial.write("chapter.md", new String(trial.bytes(), UTF_8).getBytes(UTF_8));
    attempt(() -> RuleIndex.read(trial.scratch()));
  }

  /** Reads {@code text} as an answer, and as requests to an adapter that runs nothing. */
  private static void converse(String text) throws IOException {
    textSink().write(Protocol.answer(text).map(Outcome::describe).orElse(""));
    Protocol.serve(
        words -> new Outcome(0, words.get(0), null),
        new BufferedReader(new StringReader(text)),
        textSink());
  }

  private static void plan(Path situation) throws IOException {
    Outcome outcome =
        Implementation.REFERENCE.run(
            List.of("ota", "plan", situation.toString(), situation + ".plan"));
    if (outcome.is(ExitCode.BUG)
        || (outcome.is(ExitCode.UNSUPPORTED) && outcome.ruleId() == null)) {
      throw new AssertionError(outcome.describe());
    }
  }
}
