package org.puffling.conformance.stored;

import static org.puffling.conformance.stored.NoRule.NO_RULE;

import org.puffling.io.Internal;
import org.puffling.io.Place;
import org.puffling.io.UnsupportedInputException;

/** Each format of Puffling's own, with the version of it that this release writes and reads. */
@Internal
public enum OwnFormat {
  CASES("case format", 1),
  KNOWN_FAILURES("format of known failures", 1),
  BASELINE("baseline format", 1),
  REPORT("report format", 1),
  INSPECTION("format of inspect", 1),
  PROTOCOL("adapter protocol", 1);

  private final String title;
  private final int version;

  OwnFormat(String title, int version) {
    this.title = title;
    this.version = version;
  }

  public int version() {
    return version;
  }

  /** A reader calls this before it looks at anything else, since a later version may differ. */
  public void requireVersion(String found, Place place) throws UnsupportedInputException {
    if (!found.equals(Integer.toString(version))) {
      throw place.unsupported(
          NO_RULE,
          "this is version %s of the %s, and this release of Puffling knows only version %d",
          found,
          title,
          version);
    }
  }
}
