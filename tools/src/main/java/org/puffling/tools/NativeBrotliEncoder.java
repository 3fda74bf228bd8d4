package org.puffling.tools;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.encoder.BrotliOutputStream;
import com.aayushatharva.brotli4j.encoder.Encoder;
import java.io.IOException;
import java.io.OutputStream;
import org.puffling.bsdiff.BrotliEncoder;
import org.puffling.io.Internal;

/** Google's Brotli encoder, through brotli4j. Its native library is loaded on first use. */
@Internal
public final class NativeBrotliEncoder implements BrotliEncoder {
  /** For {@link java.util.ServiceLoader}. */
  public NativeBrotliEncoder() {}

  @Override
  public OutputStream compress(OutputStream out, int quality, int windowBits) throws IOException {
    if (!Brotli4jLoader.isAvailable()) {
      throw new IOException(
          "Brotli's native library does not load here; use --codec bzip2 ("
              + Brotli4jLoader.getUnavailabilityCause()
              + ")");
    }
    return new BrotliOutputStream(
        out, new Encoder.Parameters().setQuality(quality).setWindow(windowBits));
  }
}
