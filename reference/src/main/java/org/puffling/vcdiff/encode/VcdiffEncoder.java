package org.puffling.vcdiff.encode;

import java.io.IOException;
import java.io.OutputStream;
import org.puffling.io.ByteSource;

/**
 * Makes a VCDIFF patch that xdelta3 and OpenDelta's device decoder accept.
 *
 * <pre>{@code
 * VcdiffEncoder.diff(source, target, out);
 * }</pre>
 *
 * <p>Memory is at most about 90 MB, whatever the sizes of the files.
 */
public final class VcdiffEncoder {
  private static final byte[] HEADER = {(byte) 0xD6, (byte) 0xC3, (byte) 0xC4, 0, 0};
  private static final int WINDOW_BYTES = 8 << 20;

  /** xdelta3 counts a window's addresses in 32 bits. */
  private static final int MAX_SEGMENT_BYTES = Integer.MAX_VALUE - WINDOW_BYTES;

  private VcdiffEncoder() {}

  /** Writes the patch to {@code out}, and leaves that open. */
  public static void diff(ByteSource source, ByteSource target, OutputStream out)
      throws IOException {
    out.write(HEADER);
    SourceSeeds seeds = new SourceSeeds(source);
    SourcePages pages = new SourcePages(source);
    int segmentBytes = (int) Math.min(source.size(), MAX_SEGMENT_BYTES);
    long expected = 0; // Where the source would go on after the last copy from it.
    long position = 0;
    do { // An empty target gets a window too, since xdelta3 refuses a patch with none.
      byte[] window = target.bytes(position, WINDOW_BYTES);
      long segmentStart =
          Math.max(0, Math.min(expected - segmentBytes / 2, source.size() - segmentBytes));
      WindowWriter writer = new WindowWriter(window, segmentStart, segmentBytes);
      expected = new WindowParser(seeds, pages, window, writer).parse(expected);
      writer.writeTo(out);
      position += window.length;
    } while (position < target.size());
  }
}
