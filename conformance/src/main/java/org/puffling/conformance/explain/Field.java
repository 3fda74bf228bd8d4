package org.puffling.conformance.explain;

import java.util.HexFormat;

/**
 * One field of a file. It may lie inside another.
 *
 * @param name as the specification has it
 */
record Field(long offset, long length, String name, Object value) {
  boolean surrounds(Field other) {
    return offset < other.offset && other.offset + other.length < offset + length;
  }

  /** The value in words, or in hex if it is bytes. */
  String text() {
    return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
  }
}
