package org.puffling.imgdiff;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes chunks as a patch (IMGDIFF-LAYOUT). Chunks with equal embedded patches share one. */
final class ChunkWriter {
  private final OutputStream out;
  private final Map<ByteBuffer, Long> patchOffsets = new LinkedHashMap<>();
  private long nextPatchOffset = (long) ChunkReader.MAGIC.length() + Integer.BYTES;

  ChunkWriter(OutputStream out) {
    this.out = new BufferedOutputStream(out);
  }

  /** What {@code chunk} adds to a patch: its record, and any embedded patch. */
  static long storedBytes(Chunk chunk) {
    return recordBytes(chunk)
        + (chunk instanceof Chunk.Normal normal ? normal.patch().size() : 0)
        + (chunk instanceof Chunk.Deflate deflate ? deflate.inner().patch().size() : 0);
  }

  void write(List<Chunk> chunks) throws IOException {
    nextPatchOffset += chunks.stream().mapToLong(ChunkWriter::recordBytes).sum();
    out.write(ChunkReader.MAGIC.getBytes(US_ASCII));
    write32(chunks.size());
    for (Chunk chunk : chunks) {
      if (chunk instanceof Chunk.Raw raw) {
        write32(Chunk.RAW, Math.toIntExact(raw.bytes().size()));
        raw.bytes().copyTo(out);
      } else if (chunk instanceof Chunk.Normal normal) {
        write32(Chunk.NORMAL);
        writeSliceAndOffset(normal);
      } else if (chunk instanceof Chunk.Deflate deflate) {
        write32(Chunk.DEFLATE);
        writeSliceAndOffset(deflate.inner());
        write64(deflate.inflatedSourceLength(), deflate.inflatedTargetLength());
        Settings zlib = deflate.settings();
        write32(
            zlib.level(), zlib.method(), zlib.windowBits(), zlib.memoryLevel(), zlib.strategy());
      }
    }
    for (ByteBuffer patch : patchOffsets.keySet()) {
      out.write(patch.array(), patch.arrayOffset(), patch.limit());
    }
    out.flush();
  }

  private static long recordBytes(Chunk chunk) {
    if (chunk instanceof Chunk.Raw raw) {
      return Chunk.Raw.RECORD_BYTES + raw.bytes().size();
    }
    return chunk instanceof Chunk.Normal ? Chunk.Normal.RECORD_BYTES : Chunk.Deflate.RECORD_BYTES;
  }

  private void writeSliceAndOffset(Chunk.Normal chunk) throws IOException {
    ByteBuffer patch = ByteBuffer.wrap(chunk.patch().bytes(0, Integer.MAX_VALUE));
    Long shared = patchOffsets.putIfAbsent(patch, nextPatchOffset);
    write64(chunk.sourceStart(), chunk.sourceLength(), shared != null ? shared : nextPatchOffset);
    if (shared == null) {
      nextPatchOffset += patch.limit();
    }
  }

  private void write64(long... values) throws IOException {
    for (long value : values) {
      write32((int) value, (int) (value >>> Integer.SIZE));
    }
  }

  private void write32(int... values) throws IOException {
    for (int value : values) {
      for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
        out.write(value >>> shift);
      }
    }
  }
}
