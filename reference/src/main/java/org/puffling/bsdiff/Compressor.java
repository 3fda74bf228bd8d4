package org.puffling.bsdiff;

import static org.puffling.bsdiff.BsdiffRule.BSDIFF_DIFF;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.jspecify.annotations.Nullable;
import org.puffling.io.Place;
import org.puffling.io.UnsupportedInputException;

/** The compressions that a {@link Codec} asks to try, with their encoders. */
record Compressor(List<Compression> choices, @Nullable BrotliEncoder brotli, int brotliQuality) {
  static final int BROTLI_QUALITY = 11;

  private static final int QUICK_BROTLI_QUALITY = 9;

  /** A patcher holds three windows at once, and these 4 MiB let it do so in a small heap. */
  private static final int BROTLI_WINDOW_BITS = 22;

  /** A stream names this window in one bit, and a smaller one in seven. */
  private static final int MIN_BROTLI_WINDOW_BITS = 16;

  /** The header, the end mark and a checksum of 0. The library takes a megabyte to write them. */
  private static final byte[] EMPTY_BZIP2 = HexFormat.of().parseHex("425a683117724538509000000000");

  /** Writes the bytes of one stream. */
  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Refuses at {@code place} if an encoder is missing. */
  static Compressor of(Codec codec, Place place) throws UnsupportedInputException {
    return switch (codec) {
      case BZIP2 -> new Compressor(List.of(Compression.BZIP2), null, BROTLI_QUALITY);
      case BROTLI -> new Compressor(List.of(Compression.BROTLI), findBrotli(place), BROTLI_QUALITY);
      case BEST -> new Compressor(List.of(Compression.values()), findBrotli(place), BROTLI_QUALITY);
    };
  }

  /** For patches that come in thousands, where the best quality takes too long for its gain. */
  Compressor quick() {
    return atQuality(QUICK_BROTLI_QUALITY);
  }

  Compressor atQuality(int quality) {
    return new Compressor(choices, brotli, quality);
  }

  /** Writes the {@code size} bytes of {@code content} as one stream. {@code out} stays open. */
  void compress(Content content, long size, Compression compression, OutputStream out)
      throws IOException {
    if (size == 0 && compression == Compression.BZIP2) {
      out.write(EMPTY_BZIP2);
      return;
    }
    // Setting up for the largest block or window would take longer than a small stream does.
    try (OutputStream keptOpen = keptOpen(out);
        OutputStream encoder =
            switch (compression) {
              case BZIP2 -> bzip2(keptOpen, size);
              case BROTLI ->
                  Objects.requireNonNull(brotli)
                      .compress(
                          keptOpen, brotliQuality, brotliWindowBits(size, BROTLI_WINDOW_BITS));
            }) {
      content.writeTo(encoder);
    }
  }

  /** A view of {@code out} that is only flushed when it is closed. */
  static OutputStream keptOpen(OutputStream out) {
    return new BufferedOutputStream(out) {
      @Override
      public void close() throws IOException {
        flush();
      }
    };
  }

  /** The smallest window that holds {@code size} bytes. It is 16 bytes short of a power of two. */
  static int brotliWindowBits(long size, int maxBits) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(size + 15);
    return Math.max(MIN_BROTLI_WINDOW_BITS, Math.min(bits, maxBits));
  }

  private static OutputStream bzip2(OutputStream out, long size) throws IOException {
    return size > 4L * SparseBzip2.ZERO_BLOCK_BYTES
        ? new SparseBzip2(out)
        : new BZip2CompressorOutputStream(out, bzip2Level(size));
  }

  /** A block has 100,000 bytes for each level, and bzip2's first step may add a quarter. */
  private static int bzip2Level(long size) {
    return (int) Math.min(size / 79_000 + 1, BZip2CompressorOutputStream.MAX_BLOCKSIZE);
  }

  static BrotliEncoder findBrotli(Place place) throws UnsupportedInputException {
    if (Installed.BROTLI.isEmpty()) {
      throw place.unsupported(
          BSDIFF_DIFF, "no Brotli encoder is on the class path; add one, or use the codec bzip2");
    }
    return Installed.BROTLI.get();
  }

  /** Searches the class path once, on first use. */
  private static final class Installed {
    static final Optional<BrotliEncoder> BROTLI =
        ServiceLoader.load(BrotliEncoder.class, BrotliEncoder.class.getClassLoader()).findFirst();
  }
}
