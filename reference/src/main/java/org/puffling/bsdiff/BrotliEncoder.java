package org.puffling.bsdiff;

import java.io.IOException;
import java.io.OutputStream;

/**
 * Writes Brotli for {@link Codec#BROTLI} and {@link Codec#BEST}. This library is pure Java and has
 * only a decoder, so it looks for an encoder with {@link java.util.ServiceLoader} when one is
 * needed. To supply yours, name its class in {@code
 * META-INF/services/org.puffling.bsdiff.BrotliEncoder}.
 */
public interface BrotliEncoder {
  /**
   * Starts a Brotli stream on {@code out}. Closing the result ends the stream, and may close {@code
   * out}. Several threads may call this at once.
   *
   * @param quality from 0 to 11
   * @param windowBits the base-2 logarithm of the window's size, from 10 to 24
   */
  OutputStream compress(OutputStream out, int quality, int windowBits) throws IOException;
}
