package org.puffling.imgdiff;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.puffling.bsdiff.Codec;
import org.puffling.bsdiff.SliceDiffer;
import org.puffling.imgdiff.Pairing.Pair;
import org.puffling.io.ByteSource;
import org.puffling.io.Parallel;

/**
 * Makes an IMGDIFF2 patch between any two files (IMGDIFF-DIFF).
 *
 * <pre>{@code
 * Imgdiff.diff(source, target, Codec.BZIP2, out);
 * }</pre>
 *
 * <p>A changed deflate stream is diffed in its inflated form if zlib gives it back exactly, and if
 * that is smaller. On a JVM that does not deflate as zlib does, none is. Both files are held in
 * memory: allow 9 bytes for each byte of the source and 1 for each of the target, and the same for
 * the inflated streams in hand. All cores are used, and their number does not change the patch.
 */
public final class Imgdiff {
  /** So many streams go to one core, and learn their level from each other. */
  private static final int BATCH_STREAMS = 32;

  /** A stream of the target that gets a chunk of its own. */
  private record Inflated(Pair pair, Chunk.Deflate chunk) {}

  /** A range of the target. */
  private record Gap(int start, int end) {}

  private final ByteSource target;
  private final Codec codec;
  private final Predicate<Settings> isExact;

  private Imgdiff(ByteSource target, Codec codec, Predicate<Settings> isExact) {
    this.target = target;
    this.codec = codec;
    this.isExact = isExact;
  }

  /**
   * Writes the patch to {@code out}, and leaves that open. With {@link Codec#BZIP2} the embedded
   * patches are BSDIFF40, which every patcher reads, and otherwise BSDF2.
   *
   * @throws org.puffling.io.UnsupportedInputException if a file has about 2 GiB or more, if the
   *     files do not fit in the heap, or if {@code codec} needs a {@link
   *     org.puffling.bsdiff.BrotliEncoder} and there is none
   */
  public static void diff(ByteSource source, ByteSource target, Codec codec, OutputStream out)
      throws IOException {
    diff(source, target, Imgpatch.NO_BONUS, codec, out);
  }

  /** The same, for a receiver that also has {@code bonus} and will hand it to its patcher. */
  public static void diff(
      ByteSource source, ByteSource target, ByteSource bonus, Codec codec, OutputStream out)
      throws IOException {
    diff(source, target, bonus, codec, ZlibCheck::passes, out);
  }

  static void diff(
      ByteSource source,
      ByteSource target,
      ByteSource bonus,
      Codec codec,
      Predicate<Settings> isExact,
      OutputStream out)
      throws IOException {
    SliceDiffer.requireAble(source, target, codec);
    SliceDiffer.requireAble(bonus, target, codec);
    byte[] sourceBytes = source.bytes(0, Integer.MAX_VALUE);
    ByteSource held = ByteSource.of(target.name(), target.bytes(0, Integer.MAX_VALUE));
    Pairing pairing =
        new Pairing(
            WholeStream.findAll(ByteSource.of(source.name(), sourceBytes)),
            WholeStream.findAll(held));
    Imgdiff differ = new Imgdiff(held, codec, isExact);
    List<Inflated> inflated = differ.inflateWherePaying(pairing.pairs(), bonus);

    // These streams are wanted whole or not at all, so most of their bytes need no index.
    BitSet wholesale = new BitSet(sourceBytes.length);
    pairing.unchanged().forEach(stream -> wholesale.set(stream.start(), stream.end()));
    inflated.forEach(
        each -> wholesale.set(each.pair().source().start(), each.pair().source().end()));
    new ChunkWriter(out).write(differ.fillGaps(inflated, new SliceDiffer(sourceBytes, wholesale)));
  }

  private List<Inflated> inflateWherePaying(List<Pair> pairs, ByteSource bonus) throws IOException {
    List<Inflated> inflated = new ArrayList<>();
    int next = 0;
    // A header comes before any stream, so the first deflate chunk is the one with the bonus data.
    for (; bonus.size() > 0 && inflated.isEmpty() && next < pairs.size(); next++) {
      inflated.addAll(diffBatch(pairs, next, next + 1, bonus));
    }
    List<Integer> starts = new ArrayList<>();
    for (; next < pairs.size(); next += BATCH_STREAMS) {
      starts.add(next);
    }
    Parallel.map(starts, start -> diffBatch(pairs, start, start + BATCH_STREAMS, Imgpatch.NO_BONUS))
        .forEach(inflated::addAll);
    return inflated;
  }

  private List<Inflated> diffBatch(List<Pair> pairs, int start, int end, ByteSource bonus)
      throws IOException {
    StreamDiffer differ = new StreamDiffer(codec, isExact);
    List<Inflated> inflated = new ArrayList<>();
    for (int i = start; i < Math.min(end, pairs.size()); i++) {
      Pair pair = pairs.get(i);
      int gapBytes = pair.target().start() - (i == 0 ? 0 : pairs.get(i - 1).target().end());
      int cutBytes = Math.min(Chunk.Raw.RECORD_BYTES + gapBytes, smallNormalChunkBytes());
      differ
          .diff(pair, bonus, cutBytes)
          .ifPresent(chunk -> inflated.add(new Inflated(pair, chunk)));
    }
    return inflated;
  }

  /** All chunks in order: the deflate chunks, and one for each gap that they leave. */
  private List<Chunk> fillGaps(List<Inflated> inflated, SliceDiffer differ) throws IOException {
    List<Gap> gaps = new ArrayList<>();
    int position = 0;
    for (Inflated each : inflated) {
      gaps.add(new Gap(position, each.pair().target().start()));
      position = each.pair().target().end();
    }
    if (position < target.size()) {
      gaps.add(new Gap(position, (int) target.size()));
    }
    List<Chunk> plain = Parallel.map(gaps, gap -> rawOrNormal(gap, differ));
    List<Chunk> chunks = new ArrayList<>();
    for (int i = 0; i < plain.size(); i++) {
      chunks.add(plain.get(i));
      if (i < inflated.size()) {
        chunks.add(inflated.get(i).chunk());
      }
    }
    return chunks;
  }

  private Chunk rawOrNormal(Gap gap, SliceDiffer differ) throws IOException {
    ByteSource bytes = target.slice(gap.start(), gap.end() - gap.start());
    Chunk raw = new Chunk.Raw(bytes);
    if (ChunkWriter.storedBytes(raw) <= smallNormalChunkBytes()) {
      return raw;
    }
    SliceDiffer.Result result = differ.diff(bytes, codec);
    Chunk normal = new Chunk.Normal(result.sourceStart(), result.sourceLength(), result.patch());
    return ChunkWriter.storedBytes(normal) < ChunkWriter.storedBytes(raw) ? normal : raw;
  }

  private int smallNormalChunkBytes() {
    return Chunk.Normal.RECORD_BYTES + SliceDiffer.smallPatchBytes(codec);
  }
}
