package org.puffling.block.diff;

import static org.puffling.block.RangeSet.BLOCK_BYTES;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.puffling.block.RangeSet;
import org.puffling.io.ByteSource;
import org.puffling.io.Parallel;

/**
 * An image with a quick hash of each block that counts. Equal hashes only suggest equal blocks:
 * whatever relies on that compares the bytes.
 *
 * @param blocks those that may be read in a source, or have to be right in a target
 * @param files each file's blocks by its path
 * @param pages the hashes, by block number over {@link #PAGE_BLOCKS}
 */
record ScannedImage(
    ByteSource data, RangeSet blocks, Map<String, RangeSet> files, Map<Integer, long[]> pages) {
  static final long UNDEFINED = 0;
  static final long ZERO = 1;

  private static final int PAGE_BLOCKS = 1024;
  private static final byte[] ZERO_BLOCK = new byte[BLOCK_BYTES];

  /** {@code blocks} have to ascend. */
  static ScannedImage of(ByteSource data, RangeSet blocks, Map<String, RangeSet> files)
      throws IOException {
    Map<Integer, long[]> pages = new HashMap<>();
    blocks
        .blocks()
        .forEach(n -> pages.computeIfAbsent(n / PAGE_BLOCKS, p -> new long[PAGE_BLOCKS]));
    ScannedImage image = new ScannedImage(data, blocks, files, pages);
    Parallel.map(Pieces.of(blocks, PAGE_BLOCKS), image::scan);
    return image;
  }

  long hash(int block) {
    long[] page = block < 0 ? null : pages.get(block / PAGE_BLOCKS);
    return page == null ? UNDEFINED : page[block % PAGE_BLOCKS];
  }

  /** Whether the block counts and is not all zeros. */
  boolean hasContent(int block) {
    return hash(block) != UNDEFINED && hash(block) != ZERO;
  }

  /** A hash of some blocks in their order. */
  long hash(RangeSet some) {
    return some.blocks().mapToLong(this::hash).reduce(0, (sum, next) -> 1_000_003 * sum + next);
  }

  byte[] read(int block) throws IOException {
    return data.bytes((long) block * BLOCK_BYTES, BLOCK_BYTES);
  }

  private RangeSet scan(RangeSet piece) throws IOException {
    for (int block : piece.blocks().toArray()) {
      Objects.requireNonNull(pages.get(block / PAGE_BLOCKS))[block % PAGE_BLOCKS] =
          hashOf(read(block));
    }
    return piece;
  }

  private static long hashOf(byte[] block) {
    if (Arrays.equals(block, ZERO_BLOCK)) {
      return ZERO;
    }
    CRC32 high = new CRC32();
    CRC32C low = new CRC32C();
    high.update(block);
    low.update(block);
    return (high.getValue() << 32) | low.getValue() | 2; // Neither UNDEFINED nor ZERO.
  }
}
