package org.puffling.block.image;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.puffling.block.RangeSet;
import org.puffling.io.Internal;
import org.puffling.io.UnsupportedInputException;

/**
 * Finds the blocks of the regular files in an ext2, ext3 or ext4 image. What is damaged is passed
 * over, since a map only guides the differ: a poor one costs size, never correctness.
 */
@Internal
public final class Ext4 {
  private static final int ROOT_INODE = 2;
  private static final int TYPE_MASK = 0xF000;
  private static final int DIRECTORY = 0x4000;
  private static final int REGULAR_FILE = 0x8000;
  private static final int MAX_PATH_CHARACTERS = 4096;
  private static final int MAX_DEPTH = 256;

  private final InodeTable inodes;
  private final InodeBlocks blocks;
  private final Set<Long> visited = new HashSet<>();
  private final Map<String, RangeSet> files = new LinkedHashMap<>();

  private Ext4(Image image) throws IOException {
    inodes = new InodeTable(image.data());
    blocks = new InodeBlocks(image);
  }

  /** The map, unless the image holds no file system that we can read. */
  public static Optional<BlockMap> files(Image image) throws IOException {
    try {
      return Optional.of(requireFiles(image)).filter(map -> !map.files().isEmpty());
    } catch (UnsupportedInputException otherContent) {
      return Optional.empty();
    }
  }

  /** The same for a user who asked for the map, and is told why there is none. */
  public static BlockMap requireFiles(Image image) throws IOException {
    Ext4 walk = new Ext4(image);
    walk.visit("", ROOT_INODE, 0);
    return new BlockMap(walk.files);
  }

  private void visit(String path, long number, int depth) throws IOException {
    if (depth > MAX_DEPTH || path.length() > MAX_PATH_CHARACTERS || !visited.add(number)) {
      return;
    }
    Struct inode = inodes.inode(number);
    int type = inode.u16(0) & TYPE_MASK;
    if (type == DIRECTORY) {
      for (Map.Entry<String, Long> entry : Directory.entries(inode, blocks).entrySet()) {
        visit(path + "/" + entry.getKey(), entry.getValue(), depth + 1);
      }
    } else if (type == REGULAR_FILE && depth > 0) {
      files.put(path, blocks.claim(inode));
    }
  }
}
