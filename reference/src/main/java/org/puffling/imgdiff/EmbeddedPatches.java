package org.puffling.imgdiff;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.puffling.bsdiff.Bspatch;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;

/** Explains the bsdiff patches behind the records, in the order of the file. */
final class EmbeddedPatches {
  private static final ByteSource NO_SOURCE = ByteSource.of("no source", new byte[0]);

  private EmbeddedPatches() {}

  static void explain(ByteSource patch, Fields fields) throws IOException {
    TreeMap<Long, Long> firstUserByOffset = new TreeMap<>();
    new ChunkReader(patch, Long.MAX_VALUE)
        .forEach(
            Fields.NONE,
            (index, chunk, place) -> {
              if (chunk instanceof Chunk.Normal normal) {
                firstUserByOffset.putIfAbsent(patch.size() - normal.patch().size(), index);
              } else if (chunk instanceof Chunk.Deflate deflate) {
                ByteSource embedded = deflate.inner().patch();
                firstUserByOffset.putIfAbsent(patch.size() - embedded.size(), index);
                Imgpatch.requireTargetLength(deflate, Bspatch.open(NO_SOURCE, embedded), place);
              }
            });
    for (Map.Entry<Long, Long> entry : firstUserByOffset.entrySet()) {
      long start = entry.getKey();
      // To its reader a patch runs on to the end of the file, but is shown only up to the next.
      long shown =
          Objects.requireNonNullElse(firstUserByOffset.higherKey(start), patch.size()) - start;
      Fields part = fields.part(start, "patch of " + ChunkReader.partName(entry.getValue()));
      Bspatch.explain(
          patch.from(start),
          (offset, length, name, value) ->
              part.add(offset, Math.max(0, Math.min(length, shown - offset)), name, value));
    }
  }
}
