package org.puffling.block.image;

import java.io.IOException;
import java.util.HexFormat;
import java.util.SortedMap;
import java.util.TreeMap;
import org.puffling.block.RangeSet.Range;

/** Reads the entries of a directory. A hashed one hides its index in unused entries. */
final class Directory {
  private static final int ENTRY_HEADER_BYTES = 8;
  private static final long ATTRIBUTES_MAGIC = 0xEA020000L;
  private static final int ATTRIBUTE_HEADER_BYTES = 16;
  private static final int SYSTEM_PREFIX = 7;

  private Directory() {}

  /** The inode numbers by name, as a map spells names. */
  static SortedMap<String, Long> entries(Struct inode, InodeBlocks blocks) throws IOException {
    SortedMap<String, Long> entries = new TreeMap<>();
    if (InodeBlocks.isInline(inode)) {
      addEntries(InodeBlocks.blockField(inode).part(4, 56), entries); // After the parent's number.
      addEntries(inlineRest(inode), entries);
    }
    for (Range range : blocks.claim(inode).ranges()) {
      for (int block = range.start(); block < range.end() && blocks.canRead(); block++) {
        addEntries(blocks.read(block), entries);
      }
    }
    entries.remove(".");
    entries.remove("..");
    return entries;
  }

  private static void addEntries(Struct block, SortedMap<String, Long> entries) {
    for (int offset = 0; offset < block.size(); offset += block.u16(offset + 4)) {
      int length = block.u16(offset + 4);
      int nameBytes = block.u8(offset + 6);
      if (length < ENTRY_HEADER_BYTES + nameBytes || offset + length > block.size()) {
        return;
      }
      if (block.u32(offset) != 0 && nameBytes > 0) {
        String name = spell(block.part(offset + ENTRY_HEADER_BYTES, nameBytes));
        entries.putIfAbsent(name, block.u32(offset));
      }
    }
  }

  /** Inline data goes on in the attribute "system.data", in the inode's spare bytes. */
  private static Struct inlineRest(Struct inode) {
    int start = 128 + inode.u16(128);
    Struct list = inode.part(start + 4, inode.u32(start) == ATTRIBUTES_MAGIC ? inode.size() : 0);
    for (int at = 0; list.u32(at) != 0; at += ATTRIBUTE_HEADER_BYTES + (list.u8(at) + 3) / 4 * 4) {
      String name = spell(list.part(at + ATTRIBUTE_HEADER_BYTES, list.u8(at)));
      if (list.u8(at + 1) == SYSTEM_PREFIX && name.equals("data")) {
        return list.part(list.u16(at + 2), list.u32(at + 8));
      }
    }
    return list.part(0, 0);
  }

  /** A name is any bytes, and a map has no room for white space (EXT4-PATHS). */
  private static String spell(Struct name) {
    StringBuilder text = new StringBuilder();
    for (int index = 0; index < name.size(); index++) {
      int value = name.u8(index);
      if (value > ' ' && value <= '~' && value != '%' && value != '/') {
        text.append((char) value);
      } else {
        text.append('%').append(HexFormat.of().withUpperCase().toHexDigits((byte) value));
      }
    }
    return text.toString();
  }
}
