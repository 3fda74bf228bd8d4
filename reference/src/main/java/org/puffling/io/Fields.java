package org.puffling.io;

/** Receives a file's fields, for those who want it explained. Fields may lie inside others. */
@Internal
@FunctionalInterface
public interface Fields {
  /** For a reader whose caller wants no explanation. */
  Fields NONE = (offset, length, name, value) -> {};

  /** Reports the field in the {@code length} bytes at {@code offset}, under the spec's name. */
  void add(long offset, long length, String name, Object value);

  /** The same receiver, for a part that begins at {@code start} and is called {@code part}. */
  default Fields part(long start, String part) {
    return this == NONE
        ? NONE
        : (offset, length, name, value) -> add(start + offset, length, part + ": " + name, value);
  }
}
