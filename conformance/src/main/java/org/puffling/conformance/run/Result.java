package org.puffling.conformance.run;

import org.puffling.conformance.suite.Case;

/**
 * What became of one case.
 *
 * @param detail what went wrong, or nothing if the case passed
 */
public record Result(Case testCase, Verdict verdict, String detail) {
  public boolean passed() {
    return verdict == Verdict.PASSED;
  }
}
