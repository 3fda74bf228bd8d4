package org.puffling.bsdiff;

import static org.puffling.bsdiff.BsdiffRule.BSDIFF_DIFF;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.jspecify.annotations.Nullable;
import org.puffling.io.Place;
import org.puffling.io.UnsupportedInputException;

/** The compressions that a {@link Codec} asks to try, with their encoders. */
record Compressor(List<Compression> choices, @Nullable BrotliEncoder brotli) {
  private static final int BROTLI_QUALITY = 11;

  /** A patcher holds three windows at once, and these 4 MiB let it do so in a small heap. */
  private static final int BROTLI_WINDOW_BITS = 22;

  /** Writes the bytes of one stream. */
  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Refuses at {@code place} if an encoder is missing. */
  static Compressor of(Codec codec, Place place) throws UnsupportedInputException {
    return switch (codec) {
      case BZIP2 -> new Compressor(List.of(Compression.BZIP2), null);
      case BROTLI -> new Compressor(List.of(Compression.BROTLI), findBrotli(place));
      case BEST -> new Compressor(List.of(Compression.values()), findBrotli(place));
    };
  }

  /** Writes {@code content} as one compressed stream, and leaves {@code out} open. */
  void compress(Content content, Compression compression, OutputStream out) throws IOException {
    OutputStream keptOpen =
        new BufferedOutputStream(out) {
          @Override
          public void close() throws IOException {
            flush();
          }
        };
    try (keptOpen;
        OutputStream encoder =
            switch (compression) {
              case BZIP2 -> new BZip2CompressorOutputStream(keptOpen);
              case BROTLI ->
                  Objects.requireNonNull(brotli)
                      .compress(keptOpen, BROTLI_QUALITY, BROTLI_WINDOW_BITS);
            }) {
      content.writeTo(encoder);
    }
  }

  private static BrotliEncoder findBrotli(Place place) throws UnsupportedInputException {
    Optional<BrotliEncoder> encoder = ServiceLoader.load(BrotliEncoder.class).findFirst();
    if (encoder.isEmpty()) {
      throw place.unsupported(
          BSDIFF_DIFF, "no Brotli encoder is on the class path; add one, or use the codec bzip2");
    }
    return encoder.get();
  }
}
