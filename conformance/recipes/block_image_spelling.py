"""Spells sparse images and small ext4 file systems from spec/block-image.md."""

import struct
from typing import Mapping, Optional, Sequence

BLOCK = 4096
RAW, FILL, DONT_CARE, CRC = 0xCAC1, 0xCAC2, 0xCAC3, 0xCAC4
DIRECTORY, REGULAR, SYMLINK = 0x41ED, 0x81A4, 0xA1FF
EXTENTS, INLINE = 0x80000, 0x10000000


def chunk(kind: int, blocks: int, payload: bytes = b"", extra_size: int = 0) -> bytes:
    return struct.pack("<HHII", kind, 0, blocks, 12 + len(payload) + extra_size) + payload


def sparse(total: int, *chunks: bytes, major: int = 1, minor: int = 0, header: int = 28,
           chunk_header: int = 12, block: int = BLOCK, count: Optional[int] = None,
           checksum: int = 0) -> bytes:
    fields = struct.pack("<IHHHHIIII", 0xED26FF3A, major, minor, header, chunk_header, block,
                         total, len(chunks) if count is None else count, checksum)
    return fields.ljust(header, b"\xEE") + b"".join(chunks)


def u32(*numbers: int) -> bytes:
    return struct.pack(f"<{len(numbers)}I", *numbers)


def u16(number: int) -> bytes:
    return struct.pack("<H", number)


def node(depth: int, *entries: bytes, magic: int = 0xF30A) -> bytes:
    return struct.pack("<HHHHI", magic, len(entries), 4, depth, 0) + b"".join(entries)


def extent(start: int, length: int) -> bytes:
    return struct.pack("<IHHI", 0, length, start >> 32, start & 0xFFFFFFFF)


def child(block: int) -> bytes:
    return struct.pack("<IQ", 0, block)


def inode(field: bytes, flags: int = EXTENTS, mode: int = REGULAR, spare: bytes = b"") -> bytes:
    return (u16(mode).ljust(0x20, b"\0") + u32(flags, 0) + field).ljust(128, b"\0") + spare


def plain(start: int, length: int = 1, mode: int = REGULAR) -> bytes:
    """An inode with one extent."""
    return inode(node(0, extent(start, length)), mode=mode)


def chain(entries: Sequence[tuple[bytes, int]], size: int = BLOCK) -> bytes:
    """Directory entries, of which the last takes up what is left."""
    spelled = b""
    for index, (name, number) in enumerate(entries):
        length = size - len(spelled) if index == len(entries) - 1 else (len(name) + 11) // 4 * 4
        spelled += (struct.pack("<IHBB", number, length, len(name), 1) + name).ljust(length, b"\0")
    return spelled


def ext4(inodes: Mapping[int, bytes], blocks: Mapping[int, bytes] = {},
         root: Sequence[tuple[bytes, int]] = ((b"a", 3),), fields: Mapping[int, bytes] = {},
         inode_size: int = 256, total: int = 40000) -> bytes:
    """A sparse file system. Block 1 has descriptors, 2 has inodes 1 to 16, and 3 is the root."""
    first = bytearray(BLOCK)
    defaults = {0x18: u32(2), 0x20: u32(8), 0x28: u32(16), 0x38: u16(0xEF53), 0x4C: u32(1),
                0x58: u16(256)}
    for offset, value in {**defaults, **fields}.items():
        first[1024 + offset:1024 + offset + len(value)] = value
    known = {2: plain(3, mode=DIRECTORY), **inodes}
    table = b"".join(known.get(number, b"").ljust(inode_size, b"\0") for number in range(1, 17))
    content = {0: bytes(first), 1: u32(0, 0, 2), 2: table,
               3: chain([(b".", 2), (b"..", 2), *root]), **blocks}
    chunks, done = [], 0
    for number, data in sorted(content.items()):
        chunks += [chunk(FILL, number - done, bytes(4))] if number > done else []
        chunks.append(chunk(RAW, 1, data.ljust(BLOCK, b"\0")))
        done = number + 1
    return sparse(total, *chunks, chunk(FILL, total - done, bytes(4)))
