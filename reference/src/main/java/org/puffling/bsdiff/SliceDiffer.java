package org.puffling.bsdiff;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;
import org.puffling.io.Place;

/**
 * Makes many patches from one source, which is indexed once. Each patch applies to the smallest
 * slice of the source that holds all that it uses. Several threads may share a differ.
 */
@Internal
public final class SliceDiffer {
  /** A patch, and the slice of the source to which it applies. */
  public record Result(int sourceStart, int sourceLength, ByteSource patch) {}

  private final byte[] source;
  private final SourceIndex index;

  /**
   * @param wholesale the positions of bytes that are of use only in long matches
   */
  public SliceDiffer(byte[] source, BitSet wholesale) {
    this.source = source;
    this.index = SourceIndex.sparse(source, wholesale);
  }

  /** Refuses what {@link Bsdiff#diff} would, before any work is done. */
  public static void requireAble(ByteSource source, ByteSource target, Codec codec)
      throws IOException {
    Compressor.of(codec, target.at(0));
    Bsdiff.requireRoom(source, target);
  }

  /** About the size of a patch that changes a few bytes: a header and three streams. */
  public static int smallPatchBytes(Codec codec) {
    return codec == Codec.BZIP2 ? 144 : 72;
  }

  /** A patch of the same kind as {@link #diff} makes, from the whole of a source of its own. */
  public static ByteSource diffWhole(byte[] source, ByteSource target, Codec codec)
      throws IOException {
    byte[] targetBytes = target.bytes(0, Integer.MAX_VALUE);
    List<Match> matches = Bsdiff.matches(source, new SourceIndex(source), targetBytes);
    return write(new Delta(source, 0, targetBytes, matches), codec, target.at(0));
  }

  /** A BSDIFF40 patch for {@link Codec#BZIP2}, and otherwise a BSDF2 one. */
  public Result diff(ByteSource target, Codec codec) throws IOException {
    byte[] targetBytes = target.bytes(0, Integer.MAX_VALUE);
    List<Match> matches = Bsdiff.matches(source, index, targetBytes);
    int start = matches.stream().mapToInt(Match::sourceStart).min().orElse(0);
    int end = matches.stream().mapToInt(Match::sourceEnd).max().orElse(0);
    Delta delta = new Delta(source, start, targetBytes, matches);
    return new Result(start, end - start, write(delta, codec, target.at(0)));
  }

  private static ByteSource write(Delta delta, Codec codec, Place place) throws IOException {
    ByteArrayOutputStream patch = new ByteArrayOutputStream();
    new PatchWriter(delta, Compressor.of(codec, place).quick())
        .write(codec == Codec.BZIP2 ? BsdiffFormat.BSDIFF40 : BsdiffFormat.BSDF2, patch);
    return ByteSource.of("patch", patch.toByteArray());
  }
}
