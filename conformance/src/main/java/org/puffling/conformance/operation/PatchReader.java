package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.OutputStream;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.Internal;

/**
 * How to know, apply and explain the patches of one family of formats.
 *
 * @param kind what to call such a patch
 */
@Internal
public record PatchReader(
    String kind, Recognizer recognizer, Applier applier, Explainer explainer) {
  /** Tells by a file's first bytes whether it is meant as such a patch. */
  @FunctionalInterface
  public interface Recognizer {
    boolean recognizes(ByteSource file) throws IOException;
  }

  /** Writes the target. */
  @FunctionalInterface
  public interface Applier {
    void apply(ByteSource source, ByteSource patch, OutputStream out) throws IOException;
  }

  /** Reports the patch's fields. */
  @FunctionalInterface
  public interface Explainer {
    void explain(ByteSource patch, Fields fields) throws IOException;
  }
}
