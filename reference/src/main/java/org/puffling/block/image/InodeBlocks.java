package org.puffling.block.image;

import static org.puffling.block.RangeSet.BLOCK_BYTES;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.puffling.block.RangeSet;
import org.puffling.block.RangeSet.Range;

/**
 * Lists the data blocks of inodes. The blocks of the trees are claimed just as data is, so none is
 * read twice and a cycle ends by itself.
 */
final class InodeBlocks {
  private static final int FLAGS = 0x20;
  private static final int EXTENTS_FLAG = 0x80000;
  private static final int INLINE_DATA_FLAG = 0x10000000;
  private static final int EXTENT_MAGIC = 0xF30A;
  private static final int ENTRY_BYTES = 12;
  private static final int MAX_DEPTH = 32;
  private static final int MAX_INITIALISED_BLOCKS = 32768;
  private static final int DIRECT_POINTERS = 12;

  private final Image image;
  private final Claims claims;

  /** A few bytes of a sparse file can stand for terabytes, but not for real structure. */
  private long readsLeft;

  InodeBlocks(Image image) {
    this.image = image;
    claims = new Claims(image.careMap());
    readsLeft = image.fileBytes() / BLOCK_BYTES + 1024;
  }

  static boolean isInline(Struct inode) {
    return inode.hasFlag(FLAGS, INLINE_DATA_FLAG);
  }

  /** The 60 bytes that hold a tree's root, block pointers or inline data. */
  static Struct blockField(Struct inode) {
    return inode.part(0x28, 60);
  }

  /** Claims the inode's blocks, and returns them in file order. */
  RangeSet claim(Struct inode) throws IOException {
    List<Range> blocks = new ArrayList<>();
    Struct root = blockField(inode);
    if (isInline(inode)) {
      return RangeSet.EMPTY;
    } else if (inode.hasFlag(FLAGS, EXTENTS_FLAG)) {
      addExtents(root, Math.min(root.u16(6), MAX_DEPTH), blocks);
    } else {
      for (int index = 0; index < DIRECT_POINTERS + 3; index++) {
        addIndirect(root.u32(4 * index), Math.max(0, index - DIRECT_POINTERS + 1), blocks);
      }
    }
    return RangeSet.of(blocks);
  }

  /** False once more blocks of structure have been read than the file can hold. */
  boolean canRead() {
    return readsLeft > 0;
  }

  Struct read(long block) throws IOException {
    readsLeft--;
    return Struct.read(image.data(), block * BLOCK_BYTES, BLOCK_BYTES);
  }

  private void addExtents(Struct node, int depth, List<Range> blocks) throws IOException {
    if (node.u16(0) != EXTENT_MAGIC || node.u16(6) != depth) {
      return;
    }
    int entries = Math.min(node.u16(2), node.size() / ENTRY_BYTES - 1);
    for (int index = 1; index <= entries; index++) {
      Struct entry = node.part(index * ENTRY_BYTES, ENTRY_BYTES);
      if (depth > 0) {
        long child = entry.u32(4) | ((long) entry.u16(8) << 32);
        if (claimOne(child)) {
          addExtents(read(child), depth - 1, blocks);
        }
      } else if (entry.u16(4) <= MAX_INITIALISED_BLOCKS) { // A longer one is only reserved.
        long start = entry.u32(8) | ((long) entry.u16(6) << 32);
        claims.claim(start, start + entry.u16(4), blocks);
      }
    }
  }

  /** A hole is block 0, which nobody can claim. */
  private void addIndirect(long block, int depth, List<Range> blocks) throws IOException {
    if (depth == 0) {
      claims.claim(block, block + 1, blocks);
    } else if (claimOne(block)) {
      Struct pointers = read(block);
      for (int offset = 0; offset < pointers.size(); offset += 4) {
        addIndirect(pointers.u32(offset), depth - 1, blocks);
      }
    }
  }

  private boolean claimOne(long block) {
    List<Range> claimed = new ArrayList<>();
    claims.claim(block, block + 1, claimed);
    return !claimed.isEmpty() && canRead();
  }
}
