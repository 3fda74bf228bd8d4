package org.puffling.bsdiff;

import static org.puffling.bsdiff.BsdiffRule.BSDIFF_DIFF;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.puffling.io.ByteSource;
import org.puffling.io.Parallel;

/**
 * Makes a patch that turns one file into another.
 *
 * <pre>{@code
 * Bsdiff.diff(source, target, BsdiffFormat.BSDIFF40, Codec.BZIP2, out);
 * }</pre>
 *
 * <p>Both files are held in memory, with an index: up to 8 bytes of heap for each byte of the
 * source, and 1 for each of the target. All cores are used, and their number does not change the
 * patch.
 */
public final class Bsdiff {
  private static final int MAX_FILE_BYTES = Integer.MAX_VALUE - 1024;
  private static final int HEAP_BYTES_PER_SOURCE_BYTE = 8;

  /** Matches are chosen for each such part of the target on its own. */
  private static final int PART_BYTES = 1 << 20;

  private Bsdiff() {}

  /**
   * Writes the patch to {@code out}, and leaves that open.
   *
   * @throws IllegalArgumentException unless {@code format} {@linkplain BsdiffFormat#allows allows}
   *     {@code codec}
   * @throws org.puffling.io.UnsupportedInputException if a file has about 2 GiB or more, the heap
   *     is too small, or {@code codec} needs a {@link BrotliEncoder} and there is none
   */
  public static void diff(
      ByteSource source, ByteSource target, BsdiffFormat format, Codec codec, OutputStream out)
      throws IOException {
    if (!format.allows(codec)) {
      throw new IllegalArgumentException(format + " does not allow the codec " + codec);
    }
    Compressor compressor = Compressor.of(codec, target.at(0));
    requireRoom(source, target);
    byte[] sourceBytes = source.bytes(0, MAX_FILE_BYTES);
    byte[] targetBytes = target.bytes(0, MAX_FILE_BYTES);
    List<Match> matches = matches(sourceBytes, new SourceIndex(sourceBytes), targetBytes);
    Delta delta = new Delta(sourceBytes, 0, targetBytes, matches);
    new PatchWriter(delta, compressor).write(format, out);
  }

  static List<Match> matches(byte[] source, SourceIndex index, byte[] target) throws IOException {
    List<MatchChooser.Part> parts = new ArrayList<>();
    for (long start = 0; start < target.length; start += PART_BYTES) {
      parts.add(
          new MatchChooser.Part((int) start, (int) Math.min(start + PART_BYTES, target.length)));
    }
    return Parallel.map(parts, part -> new MatchChooser(source, index, target, part).choose())
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  static void requireRoom(ByteSource source, ByteSource target) throws IOException {
    ByteSource larger = source.size() >= target.size() ? source : target;
    if (larger.size() > MAX_FILE_BYTES) {
      throw larger
          .at(MAX_FILE_BYTES)
          .unsupported(
              BSDIFF_DIFF, "%d bytes are past the limit of %d", larger.size(), MAX_FILE_BYTES);
    }
    long needed = HEAP_BYTES_PER_SOURCE_BYTE * source.size() + target.size();
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw larger
          .at(0)
          .unsupported(
              BSDIFF_DIFF,
              "this diff needs %d MiB and the heap has %d; raise -Xmx in JAVA_OPTS",
              (needed >> 20) + 1,
              heap >> 20);
    }
  }
}
