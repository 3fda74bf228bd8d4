package org.puffling.io;

/** A rule of the specification. Each chapter lists those that it enforces in an enum. */
@Internal
public interface Rule {
  /** The constant's name, such as {@code PUFF_LITERAL_RUN}. */
  String name();

  /** The ID as the specification spells it, such as {@code PUFF-LITERAL-RUN}. */
  default String id() {
    return name().replace('_', '-');
  }
}
