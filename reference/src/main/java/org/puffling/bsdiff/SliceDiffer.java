package org.puffling.bsdiff;

import static org.puffling.bsdiff.Bsdiff.MAX_ARRAY_BYTES;
import static org.puffling.bsdiff.BsdiffRule.BSDIFF_DIFF;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.puffling.bsdiff.match.Match;
import org.puffling.bsdiff.match.MatchFinder;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;

/**
 * Makes many patches from one source, which is indexed once. Each patch applies to the smallest
 * slice of the source that holds all that it uses. Several threads may share a differ.
 */
@Internal
public final class SliceDiffer {
  /** A patch, and the slice of the source to which it applies. */
  public record Result(int sourceStart, int sourceLength, ByteSource patch) {}

  private final byte[] source;
  private final MatchFinder finder;

  /**
   * @param wholesale the positions of bytes that are of use only in long matches
   */
  public SliceDiffer(byte[] source, BitSet wholesale) {
    this.source = source;
    this.finder = MatchFinder.of(source, wholesale);
  }

  /** Refuses a codec without its encoder, and files too large to hold, before any work is done. */
  public static void requireAble(ByteSource source, ByteSource target, Codec codec)
      throws IOException {
    Compressor.of(codec, target.at(0));
    requireRoom(source, target);
  }

  /** About the size of a patch that changes a few bytes: a header and three streams. */
  public static int smallPatchBytes(Codec codec) {
    return codec == Codec.BZIP2 ? 144 : 72;
  }

  /** A patch of the same kind as {@link #diff} makes, from the whole of a source of its own. */
  public static ByteSource diffWhole(byte[] source, ByteSource target, Codec codec)
      throws IOException {
    byte[] targetBytes = target.bytes(0, Integer.MAX_VALUE);
    List<Match> matches = MatchFinder.of(source).find(targetBytes);
    return write(
        matches,
        ByteSource.of("source", source),
        0,
        ByteSource.of(target.name(), targetBytes),
        codec);
  }

  /** A BSDIFF40 patch for {@link Codec#BZIP2}, and otherwise a BSDF2 one. */
  public Result diff(ByteSource target, Codec codec) throws IOException {
    byte[] targetBytes = target.bytes(0, Integer.MAX_VALUE);
    List<Match> matches = finder.find(targetBytes);
    int start = matches.stream().mapToInt(Match::sourceStart).min().orElse(0);
    int end = matches.stream().mapToInt(Match::sourceEnd).max().orElse(0);
    ByteSource patch =
        write(
            matches,
            ByteSource.of("source", source),
            start,
            ByteSource.of(target.name(), targetBytes),
            codec);
    return new Result(start, end - start, patch);
  }

  private static ByteSource write(
      List<Match> matches, ByteSource source, int sourceStart, ByteSource target, Codec codec)
      throws IOException {
    ByteArrayOutputStream patch = new ByteArrayOutputStream();
    try (Delta.Builder delta = new Delta.Builder()) {
      delta.addAll(matches, sourceStart);
      new PatchWriter(
              delta.build(source.from(sourceStart), target),
              Compressor.of(codec, target.at(0)).quick())
          .write(codec == Codec.BZIP2 ? BsdiffFormat.BSDIFF40 : BsdiffFormat.BSDF2, patch);
    }
    return ByteSource.of("patch", patch.toByteArray());
  }

  private static void requireRoom(ByteSource source, ByteSource target) throws IOException {
    ByteSource larger = source.size() >= target.size() ? source : target;
    if (larger.size() > MAX_ARRAY_BYTES) {
      throw larger
          .at(MAX_ARRAY_BYTES)
          .unsupported(
              BSDIFF_DIFF, "%d bytes are past the limit of %d", larger.size(), MAX_ARRAY_BYTES);
    }
    long needed = Bsdiff.heapBytesWhole(source, target);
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
