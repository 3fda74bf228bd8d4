package org.puffling.conformance.report;

import java.util.List;
import org.puffling.io.Internal;

/**
 * What a run of {@code conform} or {@code corpus} found, in the one shape that every report format
 * is written from. Any of its strings may be a user's or an adapter's text.
 *
 * @param subject what was checked
 */
@Internal
public record Report(String title, String subject, List<Group> groups) {
  /** What an entry means for the run. Only the last makes it fail. */
  public enum Status {
    PASSED,
    SKIPPED,
    KNOWN_FAILURE,
    FAILED
  }

  /** The entries of one rule, or of one shard. */
  public record Group(String name, String description, List<Entry> entries) {
    public long count(Status status) {
      return entries.stream().filter(entry -> entry.status() == status).count();
    }
  }

  /**
   * One case or one file.
   *
   * @param result a word for what happened, such as "passed" or "crashed"
   */
  public record Entry(String name, Status status, String result, List<Note> notes) {}

  /** Something to know about an entry. The text may have several lines. */
  public record Note(String label, String text) {}

  /** Every entry, as one group. */
  public Group all() {
    return new Group("All", "", groups.stream().flatMap(each -> each.entries().stream()).toList());
  }
}
