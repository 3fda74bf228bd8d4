package org.puffling.vcdiff;

import java.io.IOException;
import java.io.OutputStream;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.Internal;
import org.puffling.io.Spool;

/**
 * Applies VCDIFF patches: those of RFC 3284, of xdelta3 and of open-vcdiff.
 *
 * <pre>{@code
 * try (FileSource source = FileSource.open(oldPath);
 *     FileSource patch = FileSource.open(patchPath);
 *     OutputStream out = Files.newOutputStream(newPath)) {
 *   Vcdiff.apply(source, patch, out);
 * }
 * }</pre>
 *
 * <p>Memory holds one window of the target, which xdelta3 makes 8 MiB long, and a few MiB more.
 * Past 16 MiB a window goes to a temporary file. A window is written once its checksum, if it has
 * one, is verified. Nothing in the format covers the whole target, so a patch that is cut between
 * two windows gives a short target and no error.
 */
public final class Vcdiff {
  private static final int CACHE_BYTES = 4 << 20;

  private Vcdiff() {}

  /** Whether {@code patch} begins as a VCDIFF patch does. */
  public static boolean recognizes(ByteSource patch) throws IOException {
    return patch.has(0, Header.MAGIC);
  }

  /**
   * Writes the target to {@code out}, and leaves it open. After an exception, discard the output.
   *
   * @throws org.puffling.io.RefusedInputException if the patch is damaged, does not fit the source
   *     or needs a feature that we lack
   */
  public static void apply(ByteSource source, ByteSource patch, OutputStream out)
      throws IOException {
    Header header = Header.read(patch, Fields.NONE);
    header.requireFilesAsTheyAre();
    ByteSource customTable = header.codeTable();
    CodeTable table = customTable == null ? CodeTable.DEFAULT : CustomTable.read(customTable);
    boolean keepsTarget = copiesFromTarget(patch, header);
    ByteSource cachedSource = new PageCache(source, CACHE_BYTES);
    try (WindowDecoder decoder = new WindowDecoder(header, table);
        Spool earlier = new Spool()) {
      for (WindowReader windows = new WindowReader(patch, header); windows.hasNext(); ) {
        Window window = windows.next();
        ByteSource file =
            window.copiesFromTarget()
                ? new PageCache(earlier.content("the target so far"), CACHE_BYTES)
                : cachedSource;
        TargetWindow target = decoder.decode(window, file);
        target.writeTo(out);
        if (keepsTarget) {
          target.writeTo(earlier);
        }
      }
    }
  }

  /** Reports the header and the frame of each window. */
  @Internal
  public static void explain(ByteSource patch, Fields fields) throws IOException {
    WindowReader windows = new WindowReader(patch, Header.read(patch, fields));
    for (long number = 1; windows.hasNext(); number++) {
      Fields part = fields.part(windows.position(), "window " + number);
      windows.next(part).explainSections(part);
    }
  }

  /** Looks at every window, so that a cut patch is also refused before anything is written. */
  private static boolean copiesFromTarget(ByteSource patch, Header header) throws IOException {
    boolean found = false;
    for (WindowReader windows = new WindowReader(patch, header); windows.hasNext(); ) {
      found |= windows.next().copiesFromTarget();
    }
    return found;
  }
}
