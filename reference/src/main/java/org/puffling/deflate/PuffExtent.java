package org.puffling.deflate;

/** A deflate extent of a file, and the bytes that stand for it in the puffed file. */
public record PuffExtent(BitExtent deflate, long puffByteOffset, long puffByteLength) {
  /** The first byte of the puffed file after the extent. */
  public long puffByteEnd() {
    return puffByteOffset + puffByteLength;
  }
}
