package org.puffling.conformance.corpus;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.report.Report.Entry;
import org.puffling.conformance.report.Report.Note;

/** Gathers what there is to say about one file. The worst of it is the file's result. */
final class Findings {
  private final List<Note> notes = new ArrayList<>();
  private Finding worst = Finding.PASSED;

  void add(Finding finding, String text) {
    notes.add(new Note(finding.word(), text));
    if (finding.isWorseThan(worst)) {
      worst = finding;
    }
  }

  void leftAlone(String text) {
    notes.add(new Note("left alone", text));
  }

  Entry toEntry(String name, @Nullable Measure measure, boolean isStrict) {
    List<Note> all = new ArrayList<>(notes);
    if (measure != null) {
      all.add(measure.toNote());
    }
    return new Entry(name, worst.status(isStrict), worst.word(), List.copyOf(all));
  }
}
