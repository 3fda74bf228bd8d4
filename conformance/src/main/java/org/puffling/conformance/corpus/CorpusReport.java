package org.puffling.conformance.corpus;

import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.puffling.conformance.command.Text;
import org.puffling.conformance.report.Report;
import org.puffling.conformance.report.Report.Entry;
import org.puffling.conformance.report.Report.Group;
import org.puffling.conformance.report.Report.Note;
import org.puffling.conformance.report.Report.Status;
import org.puffling.io.Internal;

/**
 * The results of one shard, in the order of the files' names.
 *
 * @param subject the implementation that was checked
 */
@Internal
public record CorpusReport(String subject, Shard shard, List<Entry> entries) {
  static final String TITLE = "Puffling corpus check";
  static final String GROUP_PREFIX = "shard ";

  public CorpusReport {
    entries = entries.stream().sorted(Comparator.comparing(Entry::name)).toList();
  }

  public boolean passed() {
    return failures() == 0;
  }

  /** The results for the writers of JSON, XML and HTML. */
  public Report toReport() {
    return new Report(TITLE, subject, List.of(new Group(GROUP_PREFIX + shard, summary(), entries)));
  }

  /** Prints a line for each file with its notes below it, then the failures again and the sums. */
  public void print(Writer out) throws IOException {
    for (Entry entry : entries) {
      long streams = Measure.of(entry).streams();
      String figure = streams == 0 ? "" : " (" + count(streams, "stream") + ")";
      out.write(Text.oneLine("%-10s %s%s".formatted(entry.result(), entry.name(), figure)) + "\n");
      for (Note note : entry.notes()) {
        if (!note.label().equals(Measure.LABEL)) {
          out.write(" ".repeat(13) + Text.oneLine(note.label() + ": " + note.text()) + "\n");
        }
      }
    }
    out.write("\n");
    for (Entry entry : entries) {
      if (entry.status() == Status.FAILED) {
        out.write("FAILURE    " + Text.oneLine(entry.name()) + "\n");
      }
    }
    out.write((shard.equals(Shard.WHOLE) ? "" : "Shard " + shard + ": ") + summary() + "\n");
  }

  /** The entries without those of files that only a baseline has. */
  List<Entry> files() {
    return entries.stream().filter(entry -> !entry.result().equals(Baseline.GONE)).toList();
  }

  private String summary() {
    Map<String, Integer> counts = new TreeMap<>();
    entries.forEach(entry -> counts.merge(entry.result(), 1, Integer::sum));
    StringJoiner results = new StringJoiner(", ", ": ", "").setEmptyValue("");
    counts.forEach((result, count) -> results.add(count + " " + result));
    long streams = entries.stream().mapToLong(entry -> Measure.of(entry).streams()).sum();
    return "%s with %s%s. %s."
        .formatted(
            count(files().size(), "file"),
            count(streams, "stream"),
            results,
            count(failures(), "failure"));
  }

  private long failures() {
    return entries.stream().filter(entry -> entry.status() == Status.FAILED).count();
  }

  private static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
