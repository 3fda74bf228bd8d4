package org.puffling.conformance.run;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.operation.Operations;

/**
 * Something that performs operations. The {@link Runner} calls it from several threads at once.
 *
 * <pre>{@code
 * Implementation port = words -> {
 *   if (!words.get(0).equals("patch")) {
 *     return new Outcome(ExitCode.UNSUPPORTED.number(), "not ported yet", null);
 *   }
 *   try {
 *     MyPatcher.apply(Path.of(words.get(1)), Path.of(words.get(2)), Path.of(words.get(3)));
 *     return new Outcome(ExitCode.DONE.number(), "", null);
 *   } catch (MyBadPatchException e) {
 *     return new Outcome(ExitCode.REFUSED.number(), e.getMessage(), null);
 *   }
 * };
 * }</pre>
 */
@FunctionalInterface
public interface Implementation extends Closeable {
  /**
   * The reference, run inside this process. The few cases that write Brotli need a {@link
   * org.puffling.bsdiff.BrotliEncoder} on the class path.
   */
  Implementation REFERENCE = words -> Operations.ALL.run(words, Writer.nullWriter());

  /**
   * Performs one operation, such as {@code huff /tmp/puff /tmp/extents /tmp/out}.
   *
   * @throws IOException if it could not even be tried, which ends the whole run
   */
  Outcome run(List<String> words) throws IOException;

  /**
   * Ends its processes, if it has any.
   *
   * @throws IOException if it turns out that its outcomes cannot be trusted
   */
  @Override
  default void close() throws IOException {}
}
