package org.puffling.conformance.command;

import java.io.IOException;
import java.io.Writer;
import org.puffling.io.Internal;

/** What a picocli command does once its fields are filled in. Each run has its own instance. */
@Internal
public interface Action {
  /** Writes results to {@code out}. A failure is thrown, and {@link Outcome#of} words it. */
  ExitCode run(Writer out) throws IOException;
}
