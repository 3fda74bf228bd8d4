package org.puffling.block.diff;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.puffling.block.RangeSet;
import org.puffling.block.order.Transfer;

/**
 * Target blocks that belong together and need a patch, with what is known of their source.
 *
 * @param positions where each block lies in its file, or in the image if it is in none
 * @param similar for each block, the source blocks that are like it
 * @param partner the source file that this is a version of, if any
 */
record Domain(
    RangeSet blocks,
    int[] positions,
    List<int[]> similar,
    RangeSet partner,
    SourceSpace space,
    boolean isArchive) {
  static final int MAX_TRANSFER_BLOCKS = 16_384;

  /** Transfers that together write the domain, none of which reads more than {@code maxBlocks}. */
  List<Transfer> transfers(int maxBlocks) {
    // The whole partner makes the best source, unless it dwarfs what has changed.
    if (!partner.isEmpty()
        && partner.size() <= Math.min(maxBlocks, 4 * blocks.size() + 256)
        && blocks.size() <= MAX_TRANSFER_BLOCKS) {
      RangeSet source = partner.followedBy(elsewhere(0, positions.length));
      return List.of(new Transfer(source.slice(0, Math.min(source.size(), maxBlocks)), blocks));
    }
    List<Transfer> transfers = new ArrayList<>();
    split(0, positions.length, expectedPlaces(), maxBlocks, transfers);
    return transfers;
  }

  private void split(int start, int end, int[] expected, int maxBlocks, List<Transfer> transfers) {
    IntStream found = similarTo(start, end).map(space::placeOf);
    IntStream guessed =
        IntStream.range(start, end)
            .filter(index -> similar.get(index).length == 0 || partner.isEmpty())
            .map(index -> expected[index])
            .filter(space::isWorthAGuess);
    RangeSet source =
        space.around(IntStream.concat(found, guessed)).followedBy(elsewhere(start, end));
    if (end - start > MAX_TRANSFER_BLOCKS || (end - start > 1 && source.size() > maxBlocks)) {
      split(start, (start + end) >>> 1, expected, maxBlocks, transfers);
      split((start + end) >>> 1, end, expected, maxBlocks, transfers);
    } else {
      RangeSet kept = source.slice(0, Math.min(source.size(), maxBlocks));
      transfers.add(new Transfer(kept, blocks.slice(start, end)));
    }
  }

  /**
   * Where each block's source probably lies. In a file, it has shifted as far as the last block
   * that was found. What is in no file is mostly the file system's tables, and those stay in place.
   */
  private int[] expectedPlaces() {
    int[] expected = new int[positions.length];
    int shift = 0;
    for (int index = 0; index < positions.length; index++) {
      for (int block : similar.get(index)) {
        if (!partner.isEmpty() && space.placeOf(block) != SourceSpace.NOWHERE) {
          shift = space.placeOf(block) - positions[index];
        }
      }
      expected[index] = positions[index] + shift;
    }
    return expected;
  }

  /** Similar blocks outside the partner, if they are enough to be more than chance. */
  private RangeSet elsewhere(int start, int end) {
    RangeSet outside =
        RangeSet.of(similarTo(start, end).filter(n -> space.placeOf(n) == SourceSpace.NOWHERE))
            .sorted();
    return isArchive || 4 * outside.size() < end - start ? RangeSet.EMPTY : outside;
  }

  private IntStream similarTo(int start, int end) {
    return similar.subList(start, end).stream().flatMapToInt(IntStream::of);
  }
}
