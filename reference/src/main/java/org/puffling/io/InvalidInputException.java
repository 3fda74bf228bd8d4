package org.puffling.io;

/** The input breaks a rule of the specification. The command line exits 65. */
public final class InvalidInputException extends RefusedInputException {
  InvalidInputException(Place place, Rule rule, String detail) {
    super(place, rule, detail);
  }
}
