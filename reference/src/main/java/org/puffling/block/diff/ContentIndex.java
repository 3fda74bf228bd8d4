package org.puffling.block.diff;

import static org.puffling.block.RangeSet.BLOCK_BYTES;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.puffling.block.RangeSet;
import org.puffling.io.Parallel;

/**
 * Finds the source blocks that are equal or similar to a target block.
 *
 * <p>Similar blocks share <i>anchors</i>: stretches of 32 bytes whose hash happens to begin with
 * zeros. The choice depends on nothing but those bytes, so it falls on the same stretches however
 * far an insertion has shifted them.
 */
final class ContentIndex {
  static final int NONE = -1;

  private static final int WINDOW_BYTES = 32;
  private static final int MIN_ANCHOR_BITS = 8;
  private static final long MAX_ANCHORS = 1 << 22;
  private static final int SCANNED_PIECE_BLOCKS = 256;

  /** A byte's value is shifted out of the rolling hash after {@link #WINDOW_BYTES} steps. */
  private static final long[] BYTE_VALUES = new Random(1).longs(256).toArray();

  private final ScannedImage source;

  /** One place in 2 to the power of this is an anchor. Large images have fewer. */
  private final int anchorBits;

  /** Both hold a key of 33 bits above a block number, and are sorted. */
  private final long[] blocksByHash;

  private final long[] blocksByAnchor;

  ContentIndex(ScannedImage source) throws IOException {
    this.source = source;
    RangeSet blocks = RangeSet.of(source.blocks().blocks().filter(source::hasContent));
    long bytesPerAnchor = blocks.size() * BLOCK_BYTES / MAX_ANCHORS;
    anchorBits = Math.max(MIN_ANCHOR_BITS, Long.SIZE - Long.numberOfLeadingZeros(bytesPerAnchor));
    blocksByHash = blocks.blocks().mapToLong(n -> entry(source.hash(n), n)).sorted().toArray();
    blocksByAnchor =
        Parallel.map(Pieces.of(blocks, SCANNED_PIECE_BLOCKS), this::anchorEntries).stream()
            .flatMapToLong(LongStream::of)
            .sorted()
            .toArray();
  }

  /** A source block with this hash, or {@link #NONE}. */
  int equalBlock(long hash) {
    int block = first(blocksByHash, hash);
    return block != NONE && source.hash(block) == hash ? block : NONE;
  }

  /** The source blocks that have much of a target block's content, ascending. */
  int[] similarBlocks(ScannedImage target, int block) throws IOException {
    int equal = equalBlock(target.hash(block));
    if (equal != NONE) {
      return new int[] {equal};
    }
    long[] anchors = target.hasContent(block) ? anchors(target.read(block)) : new long[0];
    int[] votes =
        LongStream.of(anchors).mapToInt(key -> first(blocksByAnchor, key)).sorted().toArray();
    int needed = anchors.length >= 8 ? 2 : 1; // Among many anchors, one alone may be chance.
    // The votes are sorted, so those for one block stand together.
    return IntStream.rangeClosed(0, votes.length - needed)
        .filter(index -> votes[index] != NONE && votes[index] == votes[index + needed - 1])
        .map(index -> votes[index])
        .distinct()
        .toArray();
  }

  private long[] anchorEntries(RangeSet piece) throws IOException {
    LongStream.Builder entries = LongStream.builder();
    for (int block : piece.blocks().toArray()) {
      for (long anchor : anchors(source.read(block))) {
        entries.add(entry(anchor, block));
      }
    }
    return entries.build().toArray();
  }

  private long[] anchors(byte[] block) {
    LongStream.Builder anchors = LongStream.builder();
    long hash = 0;
    for (int index = 0; index < block.length; index++) {
      hash = (hash << (Long.SIZE / WINDOW_BYTES)) + BYTE_VALUES[block[index] & 0xFF];
      if (hash >>> (Long.SIZE - anchorBits) == 0 && index >= WINDOW_BYTES) {
        anchors.add(hash * 0x9E3779B97F4A7C15L); // Its top bits are zeros, so mix in the others.
      }
    }
    return anchors.build().distinct().toArray();
  }

  private static long entry(long key, int block) {
    return (key & ~(long) Integer.MAX_VALUE) | block;
  }

  /** The lowest block with the key. Block 0 is never a source, so no entry equals the probe. */
  private static int first(long[] entries, long key) {
    int index = -Arrays.binarySearch(entries, entry(key, 0)) - 1;
    if (index == entries.length) {
      return NONE;
    }
    int block = (int) entries[index] & Integer.MAX_VALUE;
    return entries[index] == entry(key, block) ? block : NONE;
  }
}
