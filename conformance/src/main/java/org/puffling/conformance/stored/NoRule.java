package org.puffling.conformance.stored;

import org.puffling.io.Internal;
import org.puffling.io.Rule;

/** For a file that the specification does not define, such as a baseline. No rule is named. */
@Internal
public enum NoRule implements Rule {
  NO_RULE;

  @Override
  public String id() {
    return "";
  }
}
