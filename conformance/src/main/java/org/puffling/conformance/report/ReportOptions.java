package org.puffling.conformance.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.Mixups;
import org.puffling.conformance.output.Outputs;
import org.puffling.io.Internal;
import picocli.CommandLine.Option;

/** The options that ask for report files. */
@Internal
public final class ReportOptions {
  @Option(names = "--junit", paramLabel = "F", description = "Write a report as JUnit XML.")
  @Nullable Path junit;

  @Option(names = "--json", paramLabel = "F", description = "Write a report as JSON.")
  @Nullable Path json;

  @Option(names = "--html", paramLabel = "F", description = "Write a report as one web page.")
  @Nullable Path html;

  @FunctionalInterface
  private interface Format {
    void write(Report report, Writer out) throws IOException;
  }

  /**
   * Fails now, and not after a long run, if a report cannot be written. It leaves nothing.
   *
   * @param inputs files and folders, in which a report may replace nothing but an earlier report
   */
  public void checkWritable(List<Path> inputs) throws IOException {
    requireNoLoss(JunitReport::write, junit, inputs);
    requireNoLoss(JsonReport::write, json, inputs);
    requireNoLoss(HtmlReport::write, html, inputs);
    try (Outputs discarded = new Outputs(inputs.toArray(Path[]::new))) {
      write(new Report("", "", List.of()), discarded);
    }
  }

  /** Adds the reports that were asked for to {@code outputs}, for the caller to commit. */
  public void write(Report report, Outputs outputs) throws IOException {
    write(report, JunitReport::write, junit, outputs);
    write(report, JsonReport::write, json, outputs);
    write(report, HtmlReport::write, html, outputs);
  }

  private static void requireNoLoss(Format format, @Nullable Path path, List<Path> inputs)
      throws IOException {
    if (path == null || !Files.isRegularFile(path)) {
      return;
    }
    for (Path input : inputs) {
      if (Files.isDirectory(input)
          && path.toRealPath().startsWith(input.toRealPath())
          && !Mixups.is(path, file -> file.size() == 0 || file.has(0, beginning(format)))) {
        throw CommandException.usage(
            path + " is a file of " + input + ", which the report would destroy");
      }
    }
  }

  /** What every report in a format begins with: all that stands before the title. */
  private static String beginning(Format format) throws IOException {
    StringWriter text = new StringWriter();
    format.write(new Report("TITLE", "", List.of()), text);
    return text.toString().substring(0, text.toString().indexOf("TITLE"));
  }

  private static void write(Report report, Format format, @Nullable Path path, Outputs outputs)
      throws IOException {
    if (path != null) {
      Writer out = new BufferedWriter(new OutputStreamWriter(outputs.create(path), UTF_8));
      format.write(report, out);
      out.flush();
    }
  }
}
