package org.puffling.conformance.run;

/** Ends the judging of a case at the first thing that is wrong. */
final class Failure extends Exception {
  private final Verdict verdict;
  private final String detail;

  Failure(Verdict verdict, String detail) {
    super(detail);
    this.verdict = verdict;
    this.detail = detail;
  }

  static Failure wrongOutput(String detail) {
    return new Failure(Verdict.WRONG_OUTPUT, detail);
  }

  Verdict verdict() {
    return verdict;
  }

  String detail() {
    return detail;
  }
}
