package org.puffling.bsdiff;

import java.io.IOException;
import java.io.OutputStream;
import org.puffling.io.Internal;
import org.puffling.io.Place;

/** The compressors, for formats that use one outside a patch. */
@Internal
public final class Codecs {
  private static final int MAX_WINDOW_BITS = 24;

  private Codecs() {}

  /**
   * Starts a Brotli stream at the best quality that is still quick for {@code expectedBytes}.
   * Closing the result ends the stream, and leaves {@code out} open.
   */
  public static OutputStream brotli(OutputStream out, long expectedBytes) throws IOException {
    int quality = expectedBytes <= 4 << 20 ? 11 : expectedBytes <= 256 << 20 ? 9 : 6;
    return Compressor.findBrotli(new Place("the output", "byte 0"))
        .compress(
            Compressor.keptOpen(out),
            quality,
            Compressor.brotliWindowBits(expectedBytes, MAX_WINDOW_BITS));
  }
}
