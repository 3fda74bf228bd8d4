package org.puffling.bsdiff;

/** Target bytes that are close enough to as many source bytes to be stored as differences. */
record Match(int targetStart, int sourceStart, int length) {
  int targetEnd() {
    return targetStart + length;
  }

  int sourceEnd() {
    return sourceStart + length;
  }
}
