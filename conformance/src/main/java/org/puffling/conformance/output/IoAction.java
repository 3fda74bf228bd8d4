package org.puffling.conformance.output;

import java.io.IOException;
import org.puffling.io.Internal;

/** Something to do to files. */
@Internal
@FunctionalInterface
public interface IoAction {
  void run() throws IOException;
}
