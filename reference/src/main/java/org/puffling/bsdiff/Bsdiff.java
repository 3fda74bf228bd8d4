package org.puffling.bsdiff;

import java.io.IOException;
import java.io.OutputStream;
import org.puffling.bsdiff.match.MatchFinder;
import org.puffling.bsdiff.match.WindowedFinder;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;

/**
 * Makes a patch that turns one file into another.
 *
 * <pre>{@code
 * Bsdiff.diff(source, target, BsdiffFormat.BSDIFF40, Codec.BZIP2, out);
 * }</pre>
 *
 * <p>The files may have any size. They are diffed whole if half of the heap holds 9 bytes for each
 * byte of the source and 1 for each of the target. If not, they are diffed in windows that fit,
 * which may give a somewhat larger patch. Allow 64 MiB of heap, and room for the patch among the
 * temporary files. All cores are used, and their number does not change the patch.
 */
public final class Bsdiff {
  static final int MAX_ARRAY_BYTES = Integer.MAX_VALUE - 1024;
  private static final int HEAP_BYTES_PER_SOURCE_BYTE = 9;

  /** For the window itself, its share of the source, and the table of samples. */
  private static final int HEAP_BYTES_PER_WINDOW_BYTE =
      1 + WindowedFinder.SOURCE_PER_WINDOW * HEAP_BYTES_PER_SOURCE_BYTE + 2;

  private static final int MAX_WINDOW_BYTES = 16 << 20;

  private Bsdiff() {}

  /**
   * Writes the patch to {@code out}, and leaves that open.
   *
   * @throws IllegalArgumentException unless {@code format} {@linkplain BsdiffFormat#allows allows}
   *     {@code codec}
   * @throws org.puffling.io.UnsupportedInputException if {@code codec} needs a {@link
   *     BrotliEncoder} and there is none
   */
  public static void diff(
      ByteSource source, ByteSource target, BsdiffFormat format, Codec codec, OutputStream out)
      throws IOException {
    diff(source, target, format, codec, Compressor.BROTLI_QUALITY, out);
  }

  /** The same at a Brotli quality from 0 to 11. */
  @Internal
  public static void diff(
      ByteSource source,
      ByteSource target,
      BsdiffFormat format,
      Codec codec,
      int brotliQuality,
      OutputStream out)
      throws IOException {
    if (!format.allows(codec)) {
      throw new IllegalArgumentException(format + " does not allow the codec " + codec);
    }
    Compressor compressor = Compressor.of(codec, target.at(0)).atQuality(brotliQuality);
    diff(source, target, format, compressor, roomBytes(), out);
  }

  /** The same, with {@code roomBytes} of heap for finding matches. */
  static void diff(
      ByteSource source,
      ByteSource target,
      BsdiffFormat format,
      Compressor compressor,
      long roomBytes,
      OutputStream out)
      throws IOException {
    try (Delta.Builder delta = new Delta.Builder()) {
      if (heapBytesWhole(source, target) <= roomBytes
          && Math.max(source.size(), target.size()) <= MAX_ARRAY_BYTES) {
        delta.addAll(
            MatchFinder.between(source.bytes(0, MAX_ARRAY_BYTES), target.bytes(0, MAX_ARRAY_BYTES)),
            0);
      } else {
        long windowBytes = Long.highestOneBit(roomBytes / HEAP_BYTES_PER_WINDOW_BYTE);
        new WindowedFinder(source, (int) Math.min(windowBytes, MAX_WINDOW_BYTES))
            .find(target, delta::add);
      }
      new PatchWriter(delta.build(source, target), compressor).write(format, out);
    }
  }

  static long heapBytesWhole(ByteSource source, ByteSource target) {
    return HEAP_BYTES_PER_SOURCE_BYTE * source.size() + target.size();
  }

  /** A collector may keep a third of the heap for new objects, and the caller needs some too. */
  private static long roomBytes() {
    return Runtime.getRuntime().maxMemory() / 2;
  }
}
