package org.puffling.bsdiff.match;

import org.puffling.io.Internal;

/** Target bytes that are close enough to as many source bytes to be stored as differences. */
@Internal
public record Match(int targetStart, int sourceStart, int length) {
  int targetEnd() {
    return targetStart + length;
  }

  public int sourceEnd() {
    return sourceStart + length;
  }
}
