package org.puffling.deflate;

/**
 * A stretch of a file that holds whole deflate blocks. Blocks need not start or end with a byte, so
 * it is measured in bits: bit 8 is the lowest of the second byte.
 */
public record BitExtent(long bitOffset, long bitLength) {
  /** The first bit after the extent. */
  public long bitEnd() {
    return bitOffset + bitLength;
  }
}
