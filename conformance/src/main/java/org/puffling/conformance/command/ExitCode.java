package org.puffling.conformance.command;

/** The exit codes, on which scripts and adapters depend. */
public enum ExitCode {
  DONE(0, "Done"),
  CHECK_FAILED(1, "A check ran and found failures"),
  USAGE(2, "Wrong usage"),
  REFUSED(65, "The input breaks a rule"),
  UNSUPPORTED(69, "The input needs a feature that is missing, or is past a limit"),
  BUG(70, "A bug in Puffling"),
  FILE_ERROR(74, "A file could not be read or written");

  private final int number;
  private final String meaning;

  ExitCode(int number, String meaning) {
    this.number = number;
    this.meaning = meaning;
  }

  /** What the process exits with. */
  public int number() {
    return number;
  }

  String meaning() {
    return meaning;
  }
}
