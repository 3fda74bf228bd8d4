package org.puffling.block.image;

import static org.puffling.block.RangeSet.BLOCK_BYTES;
import static org.puffling.block.image.ImageRule.EXT4_SUPERBLOCK;

import java.io.IOException;
import org.puffling.io.ByteSource;
import org.puffling.io.UnsupportedInputException;

/** Finds an inode by its number, through the superblock and the group descriptors. */
final class InodeTable {
  private static final int SUPERBLOCK_POSITION = 1024;

  private final ByteSource data;
  private final Struct superblock;
  private final long inodesPerGroup;
  private final int inodeBytes;
  private final int descriptorBytes;

  /** Answers "unsupported" unless {@code data} is a file system that we can read. */
  InodeTable(ByteSource data) throws IOException {
    this.data = data;
    superblock = Struct.read(data, SUPERBLOCK_POSITION, 1024);
    inodesPerGroup = superblock.u32(0x28);
    inodeBytes = superblock.u32(0x4C) == 0 ? 128 : superblock.u16(0x58); // By revision.
    descriptorBytes = superblock.hasFlag(0x60, 0x80) ? superblock.u16(0xFE) : 32; // With 64bit.
    require(superblock.u16(0x38) == 0xEF53, 0x38, "the magic", superblock.u16(0x38));
    require(superblock.u32(0x18) == 2, 0x18, "the block size's shift", superblock.u32(0x18));
    require(inodesPerGroup > 0, 0x28, "the count of inodes in a group", inodesPerGroup);
    require(dividesBlock(inodeBytes, 128), 0x58, "the inode size", inodeBytes);
    require(dividesBlock(descriptorBytes, 32), 0xFE, "the descriptor size", descriptorBytes);
  }

  /** The inode, which is all zeros if it lies outside the image. The first has number 1. */
  Struct inode(long number) throws IOException {
    long group = (number - 1) / inodesPerGroup;
    int perBlock = BLOCK_BYTES / descriptorBytes;
    long block = descriptorBlock(group / perBlock, perBlock);
    Struct descriptor = read(block, group % perBlock * descriptorBytes, descriptorBytes);
    long table = descriptor.u32(0x08) | (descriptor.u32(0x28) << 32);
    return read(table, (number - 1) % inodesPerGroup * inodeBytes, inodeBytes);
  }

  /** With meta_bg, a block of descriptors lies in the first of the groups that it describes. */
  private long descriptorBlock(long index, int perBlock) {
    if (!superblock.hasFlag(0x60, 0x10) || index < superblock.u32(0x104)) {
      return 1 + index;
    }
    long group = index * perBlock;
    return group * superblock.u32(0x20) + (hasSuperblock(group) ? 1 : 0);
  }

  private boolean hasSuperblock(long group) {
    if (superblock.hasFlag(0x5C, 0x200)) { // sparse_super2 names the two groups with a backup.
      return group == 0 || group == superblock.u32(0x24C) || group == superblock.u32(0x250);
    }
    return group == 0
        || !superblock.hasFlag(0x64, 0x1) // Without sparse_super, every group has one.
        || isPower(group, 3)
        || isPower(group, 5)
        || isPower(group, 7);
  }

  private Struct read(long block, long offset, int length) throws IOException {
    boolean inside = block > 0 && block < data.size() / BLOCK_BYTES;
    return Struct.read(data, inside ? block * BLOCK_BYTES + offset : data.size(), length);
  }

  private void require(boolean holds, int offset, String field, long value)
      throws UnsupportedInputException {
    if (!holds) {
      throw data.at(SUPERBLOCK_POSITION + (long) offset)
          .unsupported(
              EXT4_SUPERBLOCK,
              "this is not ext2, ext3 or ext4 with blocks of 4096 bytes: %s is %d",
              field,
              value);
    }
  }

  private static boolean dividesBlock(int bytes, int least) {
    return bytes >= least && BLOCK_BYTES % bytes == 0;
  }

  private static boolean isPower(long number, int base) {
    return number == 1 || (number % base == 0 && isPower(number / base, base));
  }
}
