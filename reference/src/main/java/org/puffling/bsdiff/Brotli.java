package org.puffling.bsdiff;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;
import org.puffling.io.Place;

/** Reads and writes a Brotli stream that stands outside any patch. */
@Internal
public final class Brotli {
  private static final int MAX_WINDOW_BITS = 24;

  private Brotli() {}

  /** The content, which is refused at the point where the stream is cut or damaged. */
  public static InputStream decompress(ByteSource stored) {
    return new Decompressor(stored, Compression.BROTLI, "content");
  }

  /**
   * Starts a Brotli stream at the best quality that is still quick for {@code expectedBytes}.
   * Closing the result ends the stream, and leaves {@code out} open.
   */
  public static OutputStream compress(OutputStream out, long expectedBytes) throws IOException {
    int quality = expectedBytes <= 4 << 20 ? 11 : expectedBytes <= 256 << 20 ? 9 : 6;
    return Compressor.findBrotli(new Place("the output", "byte 0"))
        .compress(
            Compressor.keptOpen(out),
            quality,
            Compressor.brotliWindowBits(expectedBytes, MAX_WINDOW_BITS));
  }
}
