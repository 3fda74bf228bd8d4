package org.puffling.imgdiff;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.puffling.bsdiff.Codec;
import org.puffling.bsdiff.SliceDiffer;
import org.puffling.imgdiff.Pairing.Pair;
import org.puffling.io.ByteSource;

/** Makes deflate chunks for changed streams, one after another, where they can be made and pay. */
final class StreamDiffer {
  /** Nearly every stream has one of the first two. */
  private static final List<Integer> LEVELS = List.of(6, 9, 1, 5, 4, 3, 2, 7, 8);

  private static final int USUAL_LEVELS = 2;

  /** After so many streams in a row that no level gives, the writer was probably not zlib. */
  private static final int PATIENCE = 4;

  /** A stream of this size is worth every level regardless. */
  private static final int LARGE_STREAM_BYTES = 16 * 1024;

  private final Codec codec;
  private final Predicate<Settings> isExact;

  /** The level that worked last comes first. */
  private final List<Integer> levels = new ArrayList<>(LEVELS);

  private int failures;

  StreamDiffer(Codec codec, Predicate<Settings> isExact) {
    this.codec = codec;
    this.isExact = isExact;
  }

  /**
   * The chunk, unless the target had better stay deflated.
   *
   * @param cutBytes what it costs to cut the surrounding chunk in two
   */
  Optional<Chunk.Deflate> diff(Pair pair, ByteSource bonus, int cutBytes) throws IOException {
    int budget = novelBytes(pair.source().bytes(), pair.target().bytes()) - cutBytes;
    if (budget <= Chunk.Deflate.RECORD_BYTES + SliceDiffer.smallPatchBytes(codec)) {
      return Optional.empty();
    }
    Optional<byte[]> target = pair.target().inflate();
    Optional<Settings> settings =
        target.isEmpty() ? Optional.empty() : findSettings(target.get(), pair.target());
    Optional<byte[]> source = settings.isEmpty() ? Optional.empty() : pair.source().inflate();
    if (source.isEmpty()) {
      return Optional.empty();
    }
    ByteArrayOutputStream extended = new ByteArrayOutputStream();
    extended.write(source.get());
    bonus.copyTo(extended);
    ByteSource plain = ByteSource.of(pair.target().deflated().name(), target.get());
    ByteSource patch = SliceDiffer.diffWhole(extended.toByteArray(), plain, codec);
    Chunk.Normal inner = new Chunk.Normal(pair.source().start(), pair.source().length(), patch);
    return Optional.of(
            new Chunk.Deflate(inner, extended.size(), target.get().length, settings.get()))
        .filter(chunk -> ChunkWriter.storedBytes(chunk) < budget);
  }

  private Optional<Settings> findSettings(byte[] plain, WholeStream stream) throws IOException {
    boolean tryAll = failures < PATIENCE || stream.length() >= LARGE_STREAM_BYTES;
    for (int i = 0; i < (tryAll ? levels.size() : USUAL_LEVELS); i++) {
      Settings settings = Settings.usual(levels.get(i));
      if (isExact.test(settings) && Zlib.reproduces(plain, settings, stream.deflated())) {
        levels.add(0, levels.remove(i));
        failures = 0;
        return Optional.of(settings);
      }
    }
    failures++;
    return Optional.empty();
  }

  /**
   * About what the target costs if it stays deflated: its bytes that the source has neither as far
   * from its start nor as far from its end.
   */
  private static int novelBytes(byte[] source, byte[] target) {
    int novel = 0;
    for (int i = 0, fromEnd = source.length - target.length; i < target.length; i++, fromEnd++) {
      boolean isKnown =
          (i < source.length && source[i] == target[i])
              || (fromEnd >= 0 && source[fromEnd] == target[i]);
      novel += isKnown ? 0 : 1;
    }
    return novel;
  }
}
