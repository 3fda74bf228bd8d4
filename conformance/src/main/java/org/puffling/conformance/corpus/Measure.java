package org.puffling.conformance.corpus;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.puffling.conformance.report.Report.Entry;
import org.puffling.conformance.report.Report.Note;

/** The figures of a file that could be read. A report carries them in a note. */
record Measure(long streams, long puffedBits, String sha256) {
  static final String LABEL = "measure";

  /** Stands for a file that could not be read. */
  static final Measure NONE = new Measure(0, 0, "-");

  private static final Pattern TEXT =
      Pattern.compile("streams (\\d{1,18}), puffed bits (\\d{1,18}), SHA-256 (\\p{XDigit}{64})");

  static Measure of(Entry entry) {
    for (Note note : entry.notes()) {
      Matcher text = TEXT.matcher(note.text());
      if (note.label().equals(LABEL) && text.matches()) {
        return new Measure(
            Long.parseLong(text.group(1)),
            Long.parseLong(text.group(2)),
            text.group(3).toLowerCase(Locale.ROOT));
      }
    }
    return NONE;
  }

  Note toNote() {
    return new Note(
        LABEL, "streams " + streams + ", puffed bits " + puffedBits + ", SHA-256 " + sha256);
  }
}
