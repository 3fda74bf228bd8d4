package org.puffling.puffin;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.puffling.deflate.BitExtent;
import org.puffling.deflate.Block;
import org.puffling.io.ByteSource;

/** The extents of source and target that a patch puffs. Each costs about 22 bytes of header. */
record ExtentChoice(List<BitExtent> source, List<BitExtent> target) {
  /** The original patcher holds an extent whole. */
  private static final long MAX_MERGED_PUFF_BYTES = 1 << 20;

  /** Blocks with the same key all but surely have the same bytes. A mistake only costs space. */
  private record Key(long firstBit, long bitLength, long crc) {}

  /** Drops the blocks that both files have (PUF1-EQUAL-EXTENTS), and merges those that touch. */
  static ExtentChoice of(
      ByteSource source, List<Block> sourceBlocks, ByteSource target, List<Block> targetBlocks)
      throws IOException {
    List<Key> sourceKeys = keys(source, sourceBlocks);
    List<Key> targetKeys = keys(target, targetBlocks);
    List<Block> fromSource = without(sourceBlocks, sourceKeys, new HashSet<>(targetKeys));
    fromSource.removeIf(Block::hasShortEnd);
    List<Block> fromTarget = without(targetBlocks, targetKeys, new HashSet<>(sourceKeys));
    return new ExtentChoice(merged(fromSource), merged(fromTarget));
  }

  private static List<Key> keys(ByteSource file, List<Block> blocks) throws IOException {
    List<Key> keys = new ArrayList<>();
    for (Block block : blocks) {
      BitExtent extent = block.extent();
      long start = extent.bitOffset() / 8;
      CRC32 crc = new CRC32();
      file.slice(start, (extent.bitEnd() + 7) / 8 - start)
          .copyTo(new CheckedOutputStream(OutputStream.nullOutputStream(), crc));
      keys.add(new Key(extent.bitOffset() % 8, extent.bitLength(), crc.getValue()));
    }
    return keys;
  }

  private static List<Block> without(List<Block> blocks, List<Key> keys, Set<Key> unwanted) {
    List<Block> kept = new ArrayList<>();
    for (int index = 0; index < blocks.size(); index++) {
      if (!unwanted.contains(keys.get(index))) {
        kept.add(blocks.get(index));
      }
    }
    return kept;
  }

  private static List<BitExtent> merged(List<Block> blocks) {
    List<BitExtent> extents = new ArrayList<>();
    long puffBytes = 0;
    for (Block block : blocks) {
      BitExtent next = block.extent();
      int last = extents.size() - 1;
      puffBytes += block.puffByteLength();
      if (last >= 0
          && extents.get(last).bitEnd() == next.bitOffset()
          && puffBytes <= MAX_MERGED_PUFF_BYTES) {
        long bitOffset = extents.get(last).bitOffset();
        extents.set(last, new BitExtent(bitOffset, next.bitEnd() - bitOffset));
      } else {
        extents.add(next);
        puffBytes = block.puffByteLength();
      }
    }
    return extents;
  }
}
