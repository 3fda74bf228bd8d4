package org.puffling.imgdiff;

import static org.puffling.imgdiff.ImgdiffRule.IMGDIFF_EMBEDDED;
import static org.puffling.imgdiff.ImgdiffRule.IMGDIFF_INFLATE;
import static org.puffling.imgdiff.ImgdiffRule.IMGDIFF_LAYOUT;
import static org.puffling.imgdiff.ImgdiffRule.IMGDIFF_SLICE;
import static org.puffling.imgdiff.ImgdiffRule.IMGDIFF_TARGET_LENGTH;
import static org.puffling.imgdiff.ImgdiffRule.IMGDIFF_TYPE;

import java.io.IOException;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.Place;
import org.puffling.io.Rule;

/** Reads a patch's records one at a time, and checks all that shows without the source's bytes. */
final class ChunkReader {
  static final String MAGIC = "IMGDIFF2";

  /** Takes one chunk after another. {@code place} is that of its record. */
  @FunctionalInterface
  interface Visitor {
    void visit(long index, Chunk chunk, Place place) throws IOException;
  }

  private final ByteSource patch;
  private final long sourceSize;
  private final ByteReader in;

  ChunkReader(ByteSource patch, long sourceSize) {
    this.patch = patch;
    this.sourceSize = sourceSize;
    this.in = new ByteReader(patch, IMGDIFF_LAYOUT);
  }

  /** The name under which a chunk's fields are explained. */
  static String partName(long index) {
    return "chunk " + index;
  }

  void forEach(Fields fields, Visitor visitor) throws IOException {
    in.explainTo(fields).magic(MAGIC, IMGDIFF_LAYOUT);
    long count = in.u32le("chunk count");
    for (long index = 0; index < count; index++) {
      in.explainTo(fields.part(0, partName(index)));
      Place place = patch.at(in.position());
      visitor.visit(index, chunk(), place);
    }
  }

  private Chunk chunk() throws IOException {
    long type = in.u32le("type");
    return switch ((int) type) {
      case Chunk.NORMAL -> normal();
      case Chunk.DEFLATE ->
          new Chunk.Deflate(
              normal(),
              number("inflated source length", Long.MAX_VALUE, IMGDIFF_INFLATE),
              number("inflated target length", Long.MAX_VALUE, IMGDIFF_TARGET_LENGTH),
              Settings.read(in));
      case Chunk.RAW -> raw();
      default -> throw in.place().invalid(IMGDIFF_TYPE, "the type is %d, not 0, 2 or 3", type);
    };
  }

  private Chunk.Normal normal() throws IOException {
    long start = number("source start", sourceSize, IMGDIFF_SLICE);
    long length = number("source length", sourceSize - start, IMGDIFF_SLICE);
    long offset = number("patch offset", Long.MAX_VALUE, IMGDIFF_EMBEDDED);
    in.require(
        patch.has(offset, "BSDIFF40") || patch.has(offset, "BSDF2"),
        IMGDIFF_EMBEDDED,
        "no BSDIFF40 or BSDF2 patch begins at offset %d of these %d bytes",
        offset,
        patch.size());
    // No length is stored, so an embedded patch has all the later ones as bytes after its end.
    return new Chunk.Normal(start, length, patch.from(offset));
  }

  private Chunk.Raw raw() throws IOException {
    long length = in.u32le("length");
    in.skip(length, "bytes");
    in.explain("bytes", "as in the target");
    return new Chunk.Raw(patch.slice(in.position() - length, length));
  }

  private long number(String field, long max, Rule rule) throws IOException {
    long value = in.u64le(field);
    in.require(
        value >= 0 && value <= max,
        rule,
        "the %s is %s, and can be at most %d",
        field,
        Long.toUnsignedString(value),
        max);
    return value;
  }
}
