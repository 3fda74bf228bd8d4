package org.puffling.conformance.corpus;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.report.JsonReport;
import org.puffling.conformance.report.Report;
import org.puffling.conformance.report.Report.Entry;
import org.puffling.conformance.report.Report.Group;
import org.puffling.io.Internal;
import org.puffling.io.TextLine;

/** Joins the JSON reports of a run's shards. */
@Internal
public final class Merge {
  private Merge() {}

  /** The report that one run over the whole corpus gives. Each shard has to be there once. */
  public static CorpusReport of(List<Path> reports) throws IOException {
    Map<Integer, Path> sources = new HashMap<>();
    Set<String> subjects = new TreeSet<>();
    List<Entry> entries = new ArrayList<>();
    int count = 0;
    for (Path path : reports) {
      CorpusReport part = read(path);
      Shard shard = part.shard();
      if (count != 0 && shard.count() != count) {
        throw refusal("%s is shard %s, but %s is one of %s", path, shard, reports.get(0), count);
      }
      count = shard.count();
      Path earlier = sources.put(shard.number(), path);
      if (earlier != null) {
        throw refusal("shard %s is given twice: %s and %s", shard, earlier, path);
      }
      subjects.add(part.subject());
      entries.addAll(part.entries());
    }
    for (int number = 1; number <= count; number++) {
      if (!sources.containsKey(number)) {
        throw refusal("the report of shard %s is missing", new Shard(number, count));
      }
    }
    CorpusReport whole = new CorpusReport(String.join("; ", subjects), Shard.WHOLE, entries);
    if (whole.files().isEmpty()) {
      throw refusal("none of the %s reports has a file", count);
    }
    return whole;
  }

  private static CorpusReport read(Path path) throws IOException {
    Report report = JsonReport.read(path);
    if (!report.title().equals(CorpusReport.TITLE) || report.groups().size() != 1) {
      throw refusal("%s is not a report of 'puffling corpus'", path);
    }
    Group group = report.groups().get(0);
    Shard shard =
        Shard.of(group.name().replace(CorpusReport.GROUP_PREFIX, ""))
            .orElseThrow(() -> refusal("%s: %s is no shard", path, TextLine.quote(group.name())));
    Set<String> names = new HashSet<>();
    for (Entry entry : group.entries()) {
      String name = TextLine.quote(entry.name());
      if (!shard.has(entry.name()) || !names.add(entry.name())) {
        throw refusal("%s: %s is repeated, or is no file of shard %s", path, name, shard);
      } else if (Finding.of(entry.result()).isEmpty() && !entry.result().equals(Baseline.GONE)) {
        throw refusal("%s: %s has the result %s", path, name, TextLine.quote(entry.result()));
      }
    }
    return new CorpusReport(report.subject(), shard, group.entries());
  }

  private static CommandException refusal(String format, Object... values) {
    return new CommandException(ExitCode.REFUSED, String.format(Locale.ROOT, format, values));
  }
}
