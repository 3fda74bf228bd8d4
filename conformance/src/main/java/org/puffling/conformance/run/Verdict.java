package org.puffling.conformance.run;

/** How a case ended. All but the first are failures. */
public enum Verdict {
  PASSED,
  /** It succeeded, but an output is missing or wrong. */
  WRONG_OUTPUT,
  /** It succeeded on input that it has to refuse. */
  ACCEPTED,
  /** It refused valid input. */
  REFUSED,
  /** It refused as it should, but under another rule, or left files changed. */
  BAD_REFUSAL,
  /** It says that it lacks a feature which the case needs. */
  UNSUPPORTED,
  /** It ended with an exit code that is neither success nor a refusal, or gave no answer. */
  CRASHED,
  /** It was still at work when its time was up. */
  TIMED_OUT
}
