package org.puffling.block;

import static org.puffling.block.RangeSet.BLOCK_BYTES;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.puffling.block.RangeSet.Range;

/** Writes zeros only where they are not there yet, which keeps the holes of a file. */
final class Zeros {
  private static final byte[] BLOCK = new byte[BLOCK_BYTES];

  private Zeros() {}

  /** Those of {@code blocks} that hold something else. A block past the end does not. */
  static RangeSet lackingIn(RangeSet blocks, Storage.Disk disk) throws IOException {
    long size = disk.size();
    byte[] data = new byte[BLOCK_BYTES];
    List<Range> found = new ArrayList<>();
    for (Range range : blocks.sorted().ranges()) {
      int start = range.start();
      int block = start;
      for (; block < range.end() && (long) block * BLOCK_BYTES < size; block++) {
        disk.read((long) block * BLOCK_BYTES, data, 0, BLOCK_BYTES);
        if (Arrays.equals(data, BLOCK)) {
          if (start < block) {
            found.add(new Range(start, block));
          }
          start = block + 1;
        }
      }
      found.add(new Range(start, block));
    }
    return RangeSet.of(found);
  }

  static void write(RangeSet blocks, Storage.Disk disk) throws IOException {
    for (Range range : lackingIn(blocks, disk).ranges()) {
      for (long block = range.start(); block < range.end(); block++) {
        disk.write(block * BLOCK_BYTES, BLOCK);
      }
    }
  }
}
