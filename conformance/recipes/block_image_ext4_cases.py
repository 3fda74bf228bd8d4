"""Cases for finding the blocks of files in ext2, ext3 and ext4."""

from typing import Mapping

from block_image_spelling import (
    BLOCK, DIRECTORY, INLINE, SYMLINK, chain, child, ext4, extent, inode, node, plain, u16, u32)
from case import Case, Topics, gives, unsupported

COMMAND = "block map @image @map"
FEATURES, META_BG, IS_64BIT = 0x60, 0x10, 0x80


def lists(name: str, rule: str, image: bytes, *lines: str) -> Case:
    text = "".join(line + "\n" for line in lines)
    return Case(name, f"EXT4-{rule}", COMMAND, {"image": image}, gives({"map": text}))


def no_map(name: str, fields: Mapping[int, bytes]) -> Case:
    """The last of these fields of the superblock is at fault."""
    offset, value = list(fields.items())[-1]
    return Case(name, "EXT4-SUPERBLOCK", COMMAND, {"image": ext4({3: plain(9)}, fields=fields)},
                unsupported("EXT4-SUPERBLOCK")
                ).at(f"image: byte {1024 + offset}", int.from_bytes(value, "little"))


def meta_bg(name: str, group: int, block: int, fields: Mapping[int, bytes]) -> Case:
    """Each group's descriptor fills a block. That of `group` is in `block`."""
    image = ext4({}, {block: u32(0, 0, 200), 200: plain(300)}, [(b"a", 16 * group + 1)],
                 {FEATURES: u32(META_BG | IS_64BIT), 0xFE: u16(BLOCK), **fields})
    return lists(f"meta-bg-{name}", "INODES", image, "/a 300")


def inline_directory() -> bytes:
    other = bytes([1, 7]) + bytes(14) + b"x\0\0\0"
    data = bytes([4, 7]) + u16(48) + u32(0, 16, 0) + b"data"
    spare = u32(32).ljust(32, b"\0") + u32(0xEA020000) + (other + data).ljust(48, b"\0")
    return inode(u32(2) + chain([(b"b", 4)], 56), INLINE, DIRECTORY, spare + chain([(b"c", 5)], 16))


def longest_path() -> Case:
    """Five directories and a file, whose names take three characters for each space."""
    folder, file = b" " * 255, b" " * 88 + b"a"
    image = ext4({**{number: plain(number + 1, mode=DIRECTORY) for number in range(3, 8)},
                  8: plain(20)},
                 {**{number: chain([(folder, number)]) for number in range(4, 8)},
                  8: chain([(file, 8)])}, [(folder, 3)])
    path = (b"/" + folder) * 5 + b"/" + file
    return lists("path-of-4096-characters", "PATHS", image,
                 path.decode().replace(" ", "%20") + " 20")


def deepest_file() -> Case:
    """Inodes 33 to 287 are directories, each inside the last, and 288 is a file."""
    folders = (inode(u32(2) + chain([(b"a", number + 1)], 56), INLINE, DIRECTORY)
               for number in range(33, 288))
    table = b"".join(folders) + plain(20)
    image = ext4({}, {1: u32(0, 0, 4),
                      4: bytes(128) + plain(3, mode=DIRECTORY),
                      **{5 + rank: table[rank * BLOCK:][:BLOCK] for rank in range(8)}},
                 [(b"a", 33)], {0x28: u32(512), 0x58: u16(128)})
    return lists("256-levels", "PATHS", image, "/a" * 256 + " 20")


def longest_directory() -> Case:
    """The file has 6 raw blocks, so the reference reads 1030: those from 3 up to 1032."""
    image = ext4({2: plain(3, 1031, DIRECTORY), 3: plain(2000), 4: plain(2002)},
                 {1032: chain([(b"a", 3)]), 1033: chain([(b"b", 4)])}, [])
    return lists("more-structure-than-the-file-holds", "DAMAGE", image, "/a 2000"
                 ).or_in_a_port(gives({"map": "/a 2000\n/b 2002\n"}))


def topics() -> Topics:
    two = [(b"a", 3), (b"b", 4)]
    sparse_super, sparse_super2 = {0x64: u32(1)}, {0x5C: u32(0x200), 0x24C: u32(2, 4)}
    return {"image-ext4": [
        no_map("wrong-magic", {0x38: u16(0xEF52)}),
        no_map("no-inodes-in-a-group", {0x28: u32(0)}),
        no_map("block-size-shift-99", {0x18: u32(99)}),
        no_map("inode-size-64", {0x58: u16(64)}),
        no_map("inode-size-384", {0x58: u16(384)}),
        no_map("descriptor-size-16", {FEATURES: u32(IS_64BIT), 0xFE: u16(16)}),
        lists("revision-0", "SUPERBLOCK",
              ext4({3: plain(9)}, fields={0x4C: u32(0)}, inode_size=128), "/a 9"),
        lists("second-group", "INODES",
              ext4({16: plain(8)}, {1: u32(0, 0, 2, *[0] * 7, 5), 5: plain(9)},
                   [(b"a", 16), (b"b", 17)]), "/a 8", "/b 9"),
        lists("64bit", "INODES",
              ext4({}, {1: u32(0, 0, 2, *[0] * 15, 5), 5: plain(9)}, [(b"a", 17)],
                   {FEATURES: u32(IS_64BIT), 0xFE: u16(64)}), "/a 9"),
        meta_bg("backup-in-every-group", 2, 17, {}),
        meta_bg("before-the-first", 4, 5, {0x104: u32(5)}),
        meta_bg("at-the-first", 5, 41, {0x104: u32(5), **sparse_super}),
        lists("meta-bg-two-descriptors-in-a-block", "INODES",
              ext4({}, {17: bytes(2048) + u32(0, 0, 200), 200: plain(300)}, [(b"a", 16 * 3 + 1)],
                   {FEATURES: u32(META_BG | IS_64BIT), 0xFE: u16(2048)}), "/a 300"),
        meta_bg("group-4", 4, 32, sparse_super),
        meta_bg("group-7", 7, 57, sparse_super),
        meta_bg("group-9", 9, 73, sparse_super),
        meta_bg("group-15", 15, 120, sparse_super),
        meta_bg("first-named-group", 2, 17, sparse_super2),
        meta_bg("second-named-group", 4, 33, sparse_super2),
        meta_bg("group-not-named", 3, 24, sparse_super2),
        lists("inline-file-and-symlink", "INODES",
              ext4({3: inode(u32(9), INLINE), 4: plain(8, mode=SYMLINK), 5: plain(7)},
                   root=[*two, (b"c", 5)]), "/c 7"),
        lists("extents-in-file-order", "EXTENTS",
              ext4({3: inode(node(0, extent(30, 2), extent(10, 1), extent(20, 3), extent(23, 1)))}),
              "/a 30-31 10 20-23"),
        lists("longest-and-uninitialised", "EXTENTS",
              ext4({3: inode(node(0, extent(9, 32769), extent(20, 32768)))}), "/a 20-32787"),
        lists("full-leaf", "EXTENTS",
              ext4({3: inode(node(1, child(5)))},
                   {5: node(0, *(extent(10 + rank, 1) for rank in range(340)))}), "/a 10-349"),
        lists("depth-2", "EXTENTS",
              ext4({3: inode(node(2, child(5)))}, {5: node(1, child(7), child(6)),
                   6: node(0, extent(10, 2)), 7: node(0, extent(20, 1))}), "/a 20 10-11"),
        lists("every-level", "INDIRECT",
              ext4({3: inode(u32(20, 0, 21, *[0] * 8, 30, 4, 5, 7), 0)},
                   {4: u32(40, *[0] * 1022, 42), 5: u32(0, 6), 6: u32(50), 7: u32(8), 8: u32(9),
                    9: u32(60)}), "/a 20-21 30 40 42 50 60"),
        lists("hashed", "DIRECTORY",
              ext4({2: plain(3, 3, DIRECTORY), 3: plain(9), 4: plain(8)},
                   {4: chain([(b"", 0)]), 5: chain([(b"gone", 0), *two])}, []), "/a 9", "/b 8"),
        lists("block-after-the-directory", "DIRECTORY",
              ext4({3: plain(9), 4: plain(8)}, {4: chain([(b"b", 4)])}), "/a 9"),
        lists("inline-directory", "DIRECTORY",
              ext4({3: inline_directory(), 4: plain(8), 5: plain(9)}), "/a/b 8", "/a/c 9"),
        lists("odd-names", "PATHS", ext4({3: plain(9)}, root=[(b"! %/~\x7f\xe9", 3)]),
              "/!%20%25%2F~%7F%E9 9"),
        lists("entry-without-a-name", "DIRECTORY",
              ext4({3: plain(9), 4: plain(8)}, root=[(b"", 4), (b"a", 3)]), "/a 9"),
        longest_path(),
        deepest_file(),
        longest_directory(),
        lists("root-is-a-file", "DAMAGE", ext4({2: plain(9)})),
        lists("table-in-block-0", "DAMAGE",
              ext4({3: plain(9)}, root=[(b"a", 3), (b"b", 16 + 13)], fields={2048: plain(8)}),
              "/a 9").or_in_a_port(gives({"map": "/a 9\n/b 8\n"})),
        lists("hard-link", "PATHS", ext4({3: plain(9)}, root=[(b"z", 3), (b"y", 3)]), "/y 9"),
        lists("shared-blocks", "PATHS", ext4({3: plain(9), 4: plain(8, 3)}, root=two),
              "/a 9", "/b 8 10"),
        lists("directory-cycle", "DAMAGE",
              ext4({3: plain(5, mode=DIRECTORY), 4: plain(9)},
                   {5: chain([(b"up", 2), (b"self", 3), (b"z", 4)])}), "/a/z 9"),
        lists("indirect-cycle", "DAMAGE",
              ext4({3: inode(u32(9, *[0] * 13, 5), 0)}, {5: u32(5) * 1024}), "/a 9"),
        lists("node-in-a-claimed-block", "DAMAGE",
              ext4({3: plain(10), 4: inode(node(1, child(10)))}, {10: node(0, extent(20, 1))}, two),
              "/a 10"),
        lists("bad-nodes", "DAMAGE",
              ext4({3: inode(node(1, child(5), child(6), child(2**32 + 8), child(7)))},
                   {5: node(0, extent(10, 1), magic=0), 6: node(1, extent(11, 1)),
                    7: node(0, extent(12, 1)), 8: node(0, extent(13, 1))}), "/a 12"),
        lists("wild-numbers", "DAMAGE",
              ext4({3: inode(node(0, extent(2**32 + 9, 1), extent(39999, 5)))},
                   root=[(b"a", 3), (b"b", 2**32 - 1)]), "/a 39999"),
        lists("table-past-32-bits", "DAMAGE",
              ext4({3: plain(8)}, {1: u32(0, 0, 2, *[0] * 15, 5, *[0] * 7, 1), 5: plain(9)},
                   [(b"a", 3), (b"b", 17)], {FEATURES: u32(IS_64BIT), 0xFE: u16(64)}), "/a 8"),
        lists("entry-too-short-for-its-name", "DAMAGE",
              ext4({3: plain(9), 4: plain(8)},
                   {3: chain([(b"a", 3)], 12) + u32(4) + u16(12) + b"\5\1bbbbb"}), "/a 9"),
        lists("entry-that-leaves-its-block", "DAMAGE",
              ext4({3: plain(9), 4: plain(8)},
                   {3: chain([(b"a", 3)], 12) + u32(4) + u16(BLOCK - 8) + b"\1\1b"}), "/a 9"),
        lists("entry-of-length-0", "DAMAGE",
              ext4({3: plain(9), 4: plain(8)},
                   {3: chain([(b"a", 3)], 12) + u32(4) + b"\0\0\1\1b"}), "/a 9"),
    ]}
