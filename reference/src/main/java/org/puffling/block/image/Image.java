package org.puffling.block.image;

import static org.puffling.block.RangeSet.BLOCK_BYTES;

import java.io.IOException;
import java.io.OutputStream;
import org.puffling.block.RangeSet;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.Internal;

/**
 * The blocks of a partition, read on demand from a raw or a sparse file, which has to stay open.
 *
 * @param data every block, with zeros for those outside the care map
 * @param careMap the blocks that the file defines, ascending
 * @param fileBytes the size of the file, which bounds how much a sparse image really holds
 */
@Internal
public record Image(ByteSource data, RangeSet careMap, long fileBytes) {
  static final int MAX_BLOCKS = Integer.MAX_VALUE;

  /** 256 GiB: by how much the care map of an image to diff may be larger than its file. */
  private static final long MAX_FILLED_BLOCKS = 1 << 26;

  /** Tells the form by the content. */
  public static Image of(ByteSource file) throws IOException {
    if (isSparse(file)) {
      return SparseReader.read(file, Fields.NONE);
    }
    long blocks = file.size() / BLOCK_BYTES;
    if (file.size() % BLOCK_BYTES != 0) {
      throw file.at(blocks * BLOCK_BYTES)
          .invalid(
              ImageRule.IMAGE_RAW,
              "this is no sparse image, and its %d bytes are not whole blocks of %d",
              file.size(),
              BLOCK_BYTES);
    }
    if (blocks > MAX_BLOCKS) {
      throw file.at(0)
          .unsupported(
              ImageRule.IMAGE_RAW, "%d blocks are past the limit of %d", blocks, MAX_BLOCKS);
    }
    return new Image(file, RangeSet.of(0, (int) blocks), file.size());
  }

  /** The same for a differ, which reads and indexes each block that the file defines. */
  public static Image toDiff(ByteSource file) throws IOException {
    Image image = of(file);
    long filled = image.careMap.size() - file.size() / BLOCK_BYTES;
    if (filled > MAX_FILLED_BLOCKS) {
      throw file.at(0)
          .unsupported(
              ImageRule.SPARSE_LIMITS,
              "fill chunks make %d blocks, past the limit of %d",
              filled,
              MAX_FILLED_BLOCKS);
    }
    return image;
  }

  public static boolean isSparse(ByteSource file) throws IOException {
    return file.has(0, ":\u00FF&\u00ED"); // 3A FF 26 ED
  }

  public static void explainSparse(ByteSource file, Fields fields) throws IOException {
    Image image = SparseReader.read(file, fields);
    fields.add(0, file.size(), "blocks in the care map", image.careMap.size());
  }

  public int blockCount() {
    return (int) (data.size() / BLOCK_BYTES);
  }

  /** Writes a sparse image with the same data and care map. */
  public void writeSparse(OutputStream out) throws IOException {
    SparseWriter.write(this, out);
  }
}
