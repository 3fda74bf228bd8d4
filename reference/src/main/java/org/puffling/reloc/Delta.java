package org.puffling.reloc;

/**
 * Delta coding: a running value that starts at 0 and wraps at 64 bits. The values 16, 24, 8 are
 * stored as the changes 16, 8, -16.
 */
final class Delta {
  private long value;

  /** Encodes: moves to {@code next}, and returns the change. */
  long changeTo(long next) {
    long change = next - value;
    value = next;
    return change;
  }

  /** Decodes: moves by {@code change}, and returns the new value. */
  long add(long change) {
    value += change;
    return value;
  }
}
