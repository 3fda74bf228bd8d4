package org.puffling.io;

/**
 * The input needs a feature that Puffling lacks, or is past a stated limit. The command line exits
 * 69.
 */
public final class UnsupportedInputException extends RefusedInputException {
  UnsupportedInputException(Place place, Rule rule, String detail) {
    super(place, rule, detail);
  }
}
