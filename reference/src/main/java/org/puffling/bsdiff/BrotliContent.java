package org.puffling.bsdiff;

import java.io.InputStream;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;

/** Reads a Brotli stream that stands outside any patch. */
@Internal
public final class BrotliContent {
  private BrotliContent() {}

  /** The content, which is refused at the point where the stream is cut or damaged. */
  public static InputStream of(ByteSource stored) {
    return new Decompressor(stored, Compression.BROTLI, "content");
  }
}
