package org.puffling.conformance.run;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.operation.Operations;

/** Something that performs operations. The runner calls it from several threads at once. */
@FunctionalInterface
public interface Implementation {
  /** The reference, run inside this process. */
  Implementation REFERENCE = words -> Operations.ALL.run(words, Writer.nullWriter());

  /**
   * Performs one operation, such as {@code huff /tmp/puff /tmp/extents /tmp/out}.
   *
   * @throws IOException if it could not even be tried, which ends the whole run
   */
  Outcome run(List<String> words) throws IOException;
}
