package org.puffling.bsdiff;

import static org.puffling.bsdiff.BsdiffRule.BSDIFF_COMPRESSION;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;
import org.puffling.io.BulkInputStream;
import org.puffling.io.ByteSource;
import org.puffling.io.Place;

/**
 * The content of one compressed stream. Whatever the codec's library throws becomes a refusal,
 * while trouble with the file stays what it is. Bytes after the stream's end are ignored.
 */
final class Decompressor extends BulkInputStream {
  /** How the Brotli library rejects a sound stream that has other bytes after it. */
  private static final String BROTLI_TRAILING_BYTES = "Unused bytes after end";

  /** More than the Brotli library reads ahead. */
  private static final int BROTLI_PADDING_BYTES = 16 * 1024;

  private final ByteSource stored;
  private final Compression compression;
  private final String streamName;
  private @Nullable InputStream decoder;
  private boolean padded;
  private long position;

  Decompressor(ByteSource stored, Compression compression, String streamName) {
    this.stored = stored;
    this.compression = compression;
    this.streamName = streamName;
  }

  /** The place of a byte of the content. */
  Place at(long contentPosition) {
    return stored.at(0).within("byte " + contentPosition + " of the " + streamName);
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    try {
      if (decoder == null) {
        decoder = start();
        decoder.skipNBytes(position);
      }
      int count = decoder.read(into, offset, length);
      position += Math.max(0, count);
      return count;
    } catch (UncheckedIOException fileTrouble) {
      throw fileTrouble.getCause();
    } catch (IOException | RuntimeException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      String reason = Objects.requireNonNullElse(cause.getMessage(), "malformed");
      if (BROTLI_TRAILING_BYTES.equals(reason) && !padded) {
        // The library objects only when it has seen the input's end, so start again with that end
        // out of its sight. Padding from the outset could complete a stream that was cut.
        padded = true;
        decoder = null;
        return readSome(into, offset, length);
      }
      throw at(position)
          .invalid(BSDIFF_COMPRESSION, "the %s data is cut or damaged (%s)", compression, reason);
    }
  }

  private InputStream start() throws IOException {
    InputStream padding = new ByteArrayInputStream(new byte[padded ? BROTLI_PADDING_BYTES : 0]);
    InputStream in = new BufferedInputStream(new SequenceInputStream(storedBytes(), padding));
    return switch (compression) {
      case BZIP2 -> new BZip2CompressorInputStream(in);
      case BROTLI -> new BrotliInputStream(in);
    };
  }

  /** Fails unchecked, which the libraries pass on and never throw themselves. */
  private InputStream storedBytes() {
    InputStream in = stored.stream();
    return new BulkInputStream() {
      @Override
      protected int readSome(byte[] into, int offset, int length) {
        try {
          return in.read(into, offset, length);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }
}
