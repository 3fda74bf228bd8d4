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
import org.puffling.deflate.ShortEnd;
import org.puffling.io.ByteSource;
import org.puffling.io.Parallel;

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
    List<List<Key>> keys =
        Parallel.both(() -> keys(source, sourceBlocks), () -> keys(target, targetBlocks));
    List<Key> sourceKeys = keys.get(0);
    List<Key> targetKeys = keys.get(1);
    List<List<Block>> fromSource =
        runs(without(sourceBlocks, sourceKeys, new HashSet<>(targetKeys)));
    List<List<Block>> fromTarget =
        runs(without(targetBlocks, targetKeys, new HashSet<>(sourceKeys)));
    for (List<Block> run : fromSource) {
      while (!run.isEmpty() && ShortEnd.isIn(source, last(run).extent())) {
        run.remove(run.size() - 1);
      }
    }
    return new ExtentChoice(extents(fromSource), extents(fromTarget));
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

  /** Groups the blocks that touch. */
  private static List<List<Block>> runs(List<Block> blocks) {
    List<List<Block>> runs = new ArrayList<>();
    long puffBytes = 0;
    long bitEnd = -1;
    for (Block block : blocks) {
      puffBytes += block.puffByteLength();
      if (block.extent().bitOffset() != bitEnd || puffBytes > MAX_MERGED_PUFF_BYTES) {
        runs.add(new ArrayList<>());
        puffBytes = block.puffByteLength();
      }
      last(runs).add(block);
      bitEnd = block.extent().bitEnd();
    }
    return runs;
  }

  private static List<BitExtent> extents(List<List<Block>> runs) {
    List<BitExtent> extents = new ArrayList<>();
    for (List<Block> run : runs) {
      if (!run.isEmpty()) {
        long bitOffset = run.get(0).extent().bitOffset();
        extents.add(new BitExtent(bitOffset, last(run).extent().bitEnd() - bitOffset));
      }
    }
    return extents;
  }

  private static <T> T last(List<T> list) {
    return list.get(list.size() - 1);
  }
}
