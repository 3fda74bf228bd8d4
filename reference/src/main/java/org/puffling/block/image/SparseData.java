package org.puffling.block.image;

import static org.puffling.block.RangeSet.BLOCK_BYTES;

import java.io.IOException;
import java.util.List;
import org.puffling.block.Ascending;
import org.puffling.io.ByteSource;

/** A sparse image, expanded as it is read. A don't-care chunk reads like a fill of zeros. */
final class SparseData extends ByteSource {
  private final ByteSource file;
  private final List<Chunk> chunks;
  private final long[] starts;

  /** The chunks cover every block, and none is empty. */
  SparseData(ByteSource file, List<Chunk> chunks, int blockCount) {
    super(file.name(), (long) blockCount * BLOCK_BYTES);
    this.file = file;
    this.chunks = chunks;
    starts = chunks.stream().mapToLong(chunk -> (long) chunk.start() * BLOCK_BYTES).toArray();
  }

  /** The chunk that holds a block. */
  Chunk chunkAt(int block) {
    return chunks.get(indexAt((long) block * BLOCK_BYTES));
  }

  private int indexAt(long position) {
    return Ascending.countAtMost(starts, position) - 1;
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    int index = indexAt(position);
    for (int done = 0; done < length; index++) {
      Chunk chunk = chunks.get(index);
      long skipped = position + done - starts[index];
      int count = (int) Math.min(length - done, (long) chunk.blocks() * BLOCK_BYTES - skipped);
      if (chunk.type() == Chunk.ChunkType.RAW) {
        file.read(chunk.value() + skipped, into, offset + done, count);
      } else {
        for (int i = 0; i < count; i++) {
          into[offset + done + i] = (byte) (chunk.value() >> (8 * ((skipped + i) & 3)));
        }
      }
      done += count;
    }
  }
}
