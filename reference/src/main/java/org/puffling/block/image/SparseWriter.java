package org.puffling.block.image;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.puffling.block.RangeSet.BLOCK_BYTES;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.puffling.block.RangeSet;
import org.puffling.block.RangeSet.Range;
import org.puffling.block.image.Chunk.ChunkType;
import org.puffling.io.ByteSource;

/** SPARSE-WRITE. The header counts the chunks, so the image is read once to plan them. */
final class SparseWriter {
  private static final int MAGIC = 0xED26FF3A;
  private static final int MAX_RAW_BLOCKS = 16384;

  private SparseWriter() {}

  static void write(Image image, OutputStream out) throws IOException {
    List<Chunk> chunks = plan(image);
    ByteBuffer header = ByteBuffer.allocate(SparseReader.HEADER_BYTES).order(LITTLE_ENDIAN);
    header.putInt(MAGIC).putShort((short) 1).putShort((short) 0);
    header.putShort((short) SparseReader.HEADER_BYTES).putShort((short) Chunk.HEADER_BYTES);
    header.putInt(BLOCK_BYTES).putInt(image.blockCount()).putInt(chunks.size()).putInt(0);
    out.write(header.array());
    for (Chunk chunk : chunks) {
      ByteBuffer start = ByteBuffer.allocate(Chunk.HEADER_BYTES + 4).order(LITTLE_ENDIAN);
      start.putShort((short) chunk.type().code).putShort((short) 0).putInt(chunk.blocks());
      start.putInt(Chunk.HEADER_BYTES + (int) chunk.type().payloadBytes(chunk.blocks()));
      if (chunk.type() == ChunkType.FILL) {
        start.putInt((int) chunk.value());
      }
      out.write(start.array(), 0, start.position());
      if (chunk.type() == ChunkType.RAW) {
        RangeSet.of(chunk.start(), chunk.end()).in(image.data()).copyTo(out);
      }
    }
  }

  private static List<Chunk> plan(Image image) throws IOException {
    List<Chunk> chunks = new ArrayList<>();
    byte[] bytes = new byte[BLOCK_BYTES];
    int planned = 0;
    for (Range range : image.careMap().ranges()) {
      append(chunks, new Chunk(ChunkType.DONT_CARE, planned, range.start(), 0));
      for (int block = range.start(); block < range.end(); ) {
        Chunk next = chunkFrom(block, image.data(), bytes);
        append(chunks, next);
        block = next.end();
      }
      planned = range.end();
    }
    append(chunks, new Chunk(ChunkType.DONT_CARE, planned, image.blockCount(), 0));
    return chunks;
  }

  /** One block, or a whole fill of a sparse image, which may be too long to read. */
  private static Chunk chunkFrom(int block, ByteSource data, byte[] bytes) throws IOException {
    if (data instanceof SparseData sparse && sparse.chunkAt(block).type() == ChunkType.FILL) {
      Chunk fill = sparse.chunkAt(block);
      return new Chunk(ChunkType.FILL, block, fill.end(), (int) fill.value());
    }
    data.read((long) block * BLOCK_BYTES, bytes, 0, BLOCK_BYTES);
    boolean repeats = Arrays.equals(bytes, 0, BLOCK_BYTES - 4, bytes, 4, BLOCK_BYTES);
    int pattern = repeats ? ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).getInt() : 0;
    return new Chunk(repeats ? ChunkType.FILL : ChunkType.RAW, block, block + 1, pattern);
  }

  private static void append(List<Chunk> chunks, Chunk next) {
    int last = chunks.size() - 1;
    if (last >= 0 && continues(chunks.get(last), next)) {
      chunks.set(last, new Chunk(next.type(), chunks.get(last).start(), next.end(), next.value()));
    } else if (next.blocks() > 0) {
      chunks.add(next);
    }
  }

  private static boolean continues(Chunk chunk, Chunk next) {
    return chunk.type() == next.type()
        && chunk.value() == next.value()
        && (chunk.type() != ChunkType.RAW || chunk.blocks() < MAX_RAW_BLOCKS);
  }
}
