package org.puffling.imgdiff;

import static org.puffling.imgdiff.ImgdiffRule.IMGDIFF_INFLATE;
import static org.puffling.imgdiff.ImgdiffRule.IMGDIFF_TARGET_LENGTH;
import static org.puffling.imgdiff.ImgdiffRule.IMGDIFF_ZLIB;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Predicate;
import org.puffling.bsdiff.Bspatch;
import org.puffling.bsdiff.TargetStream;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.Internal;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Place;
import org.puffling.io.Spool;
import org.puffling.io.UnsupportedInputException;

/**
 * Applies IMGDIFF2 patches.
 *
 * <pre>{@code
 * Imgpatch.apply(source, patch, out);
 * }</pre>
 *
 * <p>Memory does not depend on the files' sizes: a large inflated source goes to a temporary file.
 * The format has no checksum, so the wrong source may give a wrong target and no error.
 */
public final class Imgpatch {
  static final ByteSource NO_BONUS = ByteSource.of("no bonus data", new byte[0]);

  /** The only chunk that sees the bonus data (IMGDIFF-BONUS). */
  private static final int BONUS_CHUNK = 1;

  private Imgpatch() {}

  /** Whether {@code patch} begins as this format does. It may still be damaged. */
  public static boolean recognizes(ByteSource patch) throws IOException {
    return patch.has(0, ChunkReader.MAGIC);
  }

  /**
   * Writes the target to {@code out}, and leaves that open.
   *
   * @throws InvalidInputException if the patch is damaged or does not fit the source, which may
   *     show only at its end: discard what was written
   * @throws UnsupportedInputException before anything is written, if this JVM cannot deflate as the
   *     patch demands
   */
  public static void apply(ByteSource source, ByteSource patch, OutputStream out)
      throws IOException {
    apply(source, patch, NO_BONUS, out);
  }

  /** The same, for a patch that was made with {@code bonus} data. */
  public static void apply(ByteSource source, ByteSource patch, ByteSource bonus, OutputStream out)
      throws IOException {
    apply(source, patch, bonus, ZlibCheck::passes, out);
  }

  static void apply(
      ByteSource source,
      ByteSource patch,
      ByteSource bonus,
      Predicate<Settings> isExact,
      OutputStream out)
      throws IOException {
    check(patch, source.size(), isExact);
    new ChunkReader(patch, source.size())
        .forEach(
            Fields.NONE,
            (index, chunk, place) -> {
              if (chunk instanceof Chunk.Raw raw) {
                raw.bytes().copyTo(out);
              } else if (chunk instanceof Chunk.Normal normal) {
                Bspatch.apply(slice(source, normal), normal.patch(), out);
              } else if (chunk instanceof Chunk.Deflate deflate) {
                applyDeflate(source, deflate, index == BONUS_CHUNK ? bonus : NO_BONUS, place, out);
              }
            });
  }

  /** Checks the records, and that this JVM can deflate as they demand. */
  private static void check(ByteSource patch, long sourceSize, Predicate<Settings> isExact)
      throws IOException {
    new ChunkReader(patch, sourceSize)
        .forEach(
            Fields.NONE,
            (index, chunk, place) -> {
              if (chunk instanceof Chunk.Deflate deflate) {
                requireExact(deflate.settings(), isExact, place);
              }
            });
  }

  /** Reports the records and then the embedded patches, and checks all that needs no source. */
  @Internal
  public static void explain(ByteSource patch, Fields fields) throws IOException {
    new ChunkReader(patch, Long.MAX_VALUE).forEach(fields, (index, chunk, place) -> {});
    EmbeddedPatches.explain(patch, fields);
  }

  private static void requireExact(Settings settings, Predicate<Settings> isExact, Place place)
      throws UnsupportedInputException {
    if (!settings.isAvailable()) {
      throw place.unsupported(IMGDIFF_ZLIB, "Java cannot deflate with %s", settings);
    }
    if (!isExact.test(settings)) {
      throw place.unsupported(
          IMGDIFF_ZLIB,
          "this JVM does not give zlib's bytes with %s; use one that is built with zlib itself",
          settings);
    }
  }

  private static void applyDeflate(
      ByteSource source, Chunk.Deflate chunk, ByteSource bonus, Place place, OutputStream out)
      throws IOException {
    try (Spool inflated = new Spool()) {
      long stated = chunk.inflatedSourceLength();
      Zlib.inflate(slice(source, chunk.inner()), stated, inflated);
      bonus.copyTo(inflated);
      if (inflated.size() != stated) {
        throw place.invalid(
            IMGDIFF_INFLATE,
            "the inflated source length is %d, but the slice and %d bytes of bonus data give %s",
            stated,
            bonus.size(),
            inflated.size() > stated ? "more" : "only " + inflated.size());
      }
      TargetStream target = Bspatch.open(inflated.content(source.name()), chunk.inner().patch());
      requireTargetLength(chunk, target, place);
      Zlib.deflate(target, chunk.settings(), out);
    }
  }

  static void requireTargetLength(Chunk.Deflate chunk, TargetStream target, Place place)
      throws InvalidInputException {
    if (target.targetSize() != chunk.inflatedTargetLength()) {
      throw place.invalid(
          IMGDIFF_TARGET_LENGTH,
          "the inflated target length is %d, but the embedded patch makes %d bytes",
          chunk.inflatedTargetLength(),
          target.targetSize());
    }
  }

  private static ByteSource slice(ByteSource source, Chunk.Normal chunk) {
    return source.slice(chunk.sourceStart(), chunk.sourceLength());
  }
}
