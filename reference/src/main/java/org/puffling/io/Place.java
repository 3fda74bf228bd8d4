package org.puffling.io;

import java.util.Locale;

/**
 * A place in an input, from which a refusal can be raised.
 *
 * @param file the name by which the user knows the input
 * @param position such as "byte 12" or "line 3"
 */
@Internal
public record Place(String file, String position) {
  /** The input breaks {@code rule} here. The message gives the offending value. */
  public InvalidInputException invalid(Rule rule, String format, Object... values) {
    return new InvalidInputException(this, rule, String.format(Locale.ROOT, format, values));
  }

  /** The input may be valid, but needs a feature that we lack or is past a limit. */
  public UnsupportedInputException unsupported(Rule rule, String format, Object... values) {
    return new UnsupportedInputException(this, rule, String.format(Locale.ROOT, format, values));
  }

  /** A place inside what stands here, such as "byte 24 of the triples". */
  public Place within(String innerPosition) {
    return new Place(file, position + ", " + innerPosition);
  }
}
