package org.puffling.bsdiff;

import java.io.IOException;
import java.io.OutputStream;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.Internal;

/**
 * Applies BSDIFF40, BSDF2 and BSDIFF43 patches, told apart by their content.
 *
 * <pre>{@code
 * try (FileSource source = FileSource.open(oldPath);
 *     FileSource patch = FileSource.open(patchPath);
 *     OutputStream out = Files.newOutputStream(newPath)) {
 *   Bspatch.apply(source, patch, out);
 * }
 * }</pre>
 *
 * <p>Memory does not depend on the files' sizes: each of the three streams takes 5 MB under bzip2,
 * or its window under Brotli. These formats have no checksum of source or target, so the wrong
 * source gives a wrong target and no error.
 */
public final class Bspatch {
  private Bspatch() {}

  /** Whether {@code patch} begins as one of these formats does. It may still be damaged. */
  public static boolean recognizes(ByteSource patch) throws IOException {
    return PatchReader.recognizes(patch);
  }

  /**
   * Writes the target to {@code out}, and leaves that open.
   *
   * @throws org.puffling.io.RefusedInputException if the patch is cut or damaged, which may show
   *     only at its end: discard what was written
   */
  public static void apply(ByteSource source, ByteSource patch, OutputStream out)
      throws IOException {
    open(source, patch).transferTo(out);
  }

  /** Reads the header, and returns the target for the caller to pull. */
  @Internal
  public static TargetStream open(ByteSource source, ByteSource patch) throws IOException {
    return new TargetStream(source, PatchReader.open(patch, Fields.NONE));
  }

  /** Reports the header and the streams, and checks the whole patch, which needs no source. */
  @Internal
  public static void explain(ByteSource patch, Fields fields) throws IOException {
    TargetStream target =
        new TargetStream(ByteSource.of("no source", new byte[0]), PatchReader.open(patch, fields));
    target.transferTo(OutputStream.nullOutputStream());
    target.explainTotals(patch.size(), fields);
  }
}
