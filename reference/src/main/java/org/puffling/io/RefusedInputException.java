package org.puffling.io;

import java.io.IOException;

/**
 * An input was read and turned down. Any other {@link IOException} is trouble with a file or the
 * network. The message is one line, such as:
 *
 * <pre>old.gz: byte 10, bit 1: DEFLATE-BLOCK-TYPE: the block type is 3</pre>
 */
public abstract sealed class RefusedInputException extends IOException
    permits InvalidInputException, UnsupportedInputException {
  private final String file;
  private final String ruleId;
  private final String reason;

  RefusedInputException(Place place, Rule rule, String detail) {
    super(place.file() + ": " + spell(place, rule, detail));
    this.file = place.file();
    this.ruleId = rule.id();
    this.reason = spell(place, rule, detail);
  }

  /** The name of the input at fault. */
  @Internal
  public String file() {
    return file;
  }

  /**
   * The ID of the rule in the specification that decides the matter. It is empty for a file that
   * the specification does not define, such as one of conformance cases.
   */
  public String ruleId() {
    return ruleId;
  }

  /** The message without the file's name. */
  public String reason() {
    return reason;
  }

  private static String spell(Place place, Rule rule, String detail) {
    return place.position() + ": " + (rule.id().isEmpty() ? "" : rule.id() + ": ") + detail;
  }
}
