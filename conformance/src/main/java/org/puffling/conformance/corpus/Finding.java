package org.puffling.conformance.corpus;

import java.util.Optional;
import java.util.stream.Stream;
import org.puffling.conformance.command.Text;
import org.puffling.conformance.report.Report.Status;

/** What became of a file. */
enum Finding {
  PASSED(0),
  /** It round-trips, but one of its streams is cut short, invalid or fails its checksum. */
  DAMAGED(1),
  /** It has no content to check, like a pipe or a dangling link. */
  SKIPPED(1),
  /** The round trip, the inflater or the adapter disagrees. */
  FAILED(2),
  UNREADABLE(2);

  private final int severity;

  Finding(int severity) {
    this.severity = severity;
  }

  static Optional<Finding> of(String word) {
    return Stream.of(values()).filter(finding -> finding.word().equals(word)).findAny();
  }

  String word() {
    return Text.word(this);
  }

  boolean isWorseThan(Finding other) {
    return severity > other.severity;
  }

  Status status(boolean isStrict) {
    return switch (this) {
      case PASSED -> Status.PASSED;
      case DAMAGED -> isStrict ? Status.FAILED : Status.KNOWN_FAILURE;
      case SKIPPED -> Status.SKIPPED;
      case FAILED, UNREADABLE -> Status.FAILED;
    };
  }
}
