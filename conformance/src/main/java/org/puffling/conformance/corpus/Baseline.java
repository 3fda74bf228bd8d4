package org.puffling.conformance.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.puffling.conformance.stored.NoRule.NO_RULE;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.report.Report.Entry;
import org.puffling.conformance.report.Report.Note;
import org.puffling.conformance.report.Report.Status;
import org.puffling.conformance.stored.OwnFormat;
import org.puffling.io.FileSource;
import org.puffling.io.Internal;
import org.puffling.io.TextFile;
import org.puffling.io.TextLine;
import org.puffling.io.TextTable;

/** The results of an earlier run, as a table of text with a row for each file. */
@Internal
public final class Baseline {

  private static final String MAGIC = "puffling-baseline";
  private static final int VERSION = OwnFormat.BASELINE.version();
  private static final List<String> COLUMNS = List.of("result", "puffed_bits", "sha256", "file");
  private static final String LABEL = "baseline";
  static final String GONE = "gone";

  private record Row(Finding finding, long puffedBits, String sha256) {
    static Row of(Entry entry) {
      Measure measure = Measure.of(entry);
      return new Row(
          Finding.of(entry.result()).orElseThrow(), measure.puffedBits(), measure.sha256());
    }
  }

  private final Map<String, Row> rows = new TreeMap<>();

  /** A baseline of no files. */
  public Baseline() {}

  /** Reads what {@link #write} wrote, however an editor has saved it since. */
  public static Baseline read(Path path) throws IOException {
    try (FileSource file = FileSource.open(path)) {
      TextFile text = TextFile.open(file, NO_RULE);
      checkVersion(text.nextLine(NO_RULE, "the version line"));
      TextTable table = new TextTable(text, NO_RULE, COLUMNS, COLUMNS.size());
      table.allowSpacesInLastColumn();
      Baseline baseline = new Baseline();
      for (TextTable.Row row = table.nextRow(); row != null; row = table.nextRow()) {
        baseline.readRow(row);
      }
      return baseline;
    }
  }

  /** Takes the rows of the run's shard from the run. Those of other shards stay. */
  public void update(CorpusReport run) {
    rows.keySet().removeIf(run.shard()::has);
    run.files().forEach(entry -> rows.put(entry.name(), Row.of(entry)));
  }

  /** Writes the table, and leaves {@code out} open. */
  public void write(OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    text.write(MAGIC + "\t" + VERSION + "\n" + String.join("\t", COLUMNS) + "\n");
    for (Map.Entry<String, Row> file : rows.entrySet()) {
      Row row = file.getValue();
      text.write(row.finding().word() + "\t" + row.puffedBits() + "\t" + row.sha256() + "\t");
      text.write(file.getKey() + "\n");
    }
    text.flush();
  }

  /** The run with each difference noted, and with the regressions as its only failures. */
  public CorpusReport judge(CorpusReport run) {
    List<Entry> entries = new ArrayList<>();
    Set<String> gone = new HashSet<>(rows.keySet());
    for (Entry entry : run.files()) {
      gone.remove(entry.name());
      entries.add(judge(entry));
    }
    for (String name : gone) {
      if (run.shard().has(name)) {
        entries.add(new Entry(name, Status.SKIPPED, GONE, List.of()));
      }
    }
    return new CorpusReport(run.subject(), run.shard(), entries);
  }

  private Entry judge(Entry entry) {
    Row now = Row.of(entry);
    Row before = rows.get(entry.name());
    List<Note> notes = new ArrayList<>(entry.notes());
    notes.removeIf(note -> note.label().equals(LABEL)); // A shard may have been judged already.
    String regression = before == null ? null : regression(before, now);
    if (before == null) {
      notes.add(new Note(LABEL, "new"));
    } else {
      if (!before.sha256().equals(now.sha256())) {
        notes.add(new Note(LABEL, "changed"));
      }
      if (regression != null) {
        notes.add(new Note(LABEL, "regression: " + regression));
      } else if (before.finding().isWorseThan(now.finding())) {
        notes.add(new Note(LABEL, "mended: the result was '" + before.finding().word() + "'"));
      }
    }
    Status status = regression != null ? Status.FAILED : now.finding().status(false);
    if (regression == null && status == Status.FAILED) {
      status = Status.KNOWN_FAILURE;
    }
    return new Entry(entry.name(), status, entry.result(), notes);
  }

  private static @Nullable String regression(Row before, Row now) {
    if (now.finding().isWorseThan(before.finding())) {
      return "the result was '" + before.finding().word() + "'";
    } else if (now.sha256().equals(before.sha256()) && now.puffedBits() < before.puffedBits()) {
      return now.puffedBits() + " bits are puffed, and " + before.puffedBits() + " were";
    }
    return null;
  }

  private static void checkVersion(TextLine line) throws IOException {
    // A spreadsheet saves this line as a row like any other.
    List<String> words =
        Stream.of(line.text().split("[\\h,;\"]", -1)).filter(word -> !word.isEmpty()).toList();
    line.require(
        words.size() >= 2 && words.get(0).equalsIgnoreCase(MAGIC),
        NO_RULE,
        "a baseline begins with '%s %d', not %s",
        MAGIC,
        VERSION,
        TextLine.quote(line.text()));
    long version = line.number(words.get(1), Long.MAX_VALUE, NO_RULE, "the version");
    OwnFormat.BASELINE.requireVersion(Long.toString(version), line.place());
    line.require(words.size() == 2, NO_RULE, "more follows the version");
  }

  private void readRow(TextTable.Row row) throws IOException {
    TextLine line = row.line();
    String result = row.cell("result").toLowerCase(Locale.ROOT);
    Optional<Finding> finding = Finding.of(result);
    line.require(finding.isPresent(), NO_RULE, "%s is no result", TextLine.quote(result));
    long puffedBits = line.number(row.cell("puffed_bits"), Long.MAX_VALUE, NO_RULE, "puffed_bits");
    String sha256 = row.cell("sha256").toLowerCase(Locale.ROOT);
    line.require(
        sha256.matches("-|[0-9a-f]{64}"), NO_RULE, "%s is no SHA-256", TextLine.quote(sha256));
    String name = row.cell("file");
    line.require(!name.isEmpty(), NO_RULE, "the name of the file is missing");
    line.require(!name.contains("\t"), NO_RULE, "a cell without a heading follows the name");
    Row earlier = rows.put(name, new Row(finding.orElseThrow(), puffedBits, sha256));
    line.require(earlier == null, NO_RULE, "%s is listed twice", TextLine.quote(name));
  }
}
