"""Spells IMGDIFF2 patches from spec/imgdiff.md."""

import struct
from dataclasses import dataclass
from typing import Optional, Union

MAGIC = b"IMGDIFF2"


@dataclass(frozen=True)
class Normal:
    """A normal chunk. With `offset`, its record states that and `patch` is left out."""

    start: int
    length: int
    patch: bytes
    offset: Optional[int] = None

    def record(self, offset: int, kind: int = 0) -> bytes:
        stated = offset if self.offset is None else self.offset
        return struct.pack("<I3Q", kind, self.start, self.length, stated)


@dataclass(frozen=True)
class Deflate(Normal):
    source_length: int = 0
    target_length: int = 0
    level: int = 6
    method: int = 8
    window_bits: int = -15
    memory_level: int = 8
    strategy: int = 0

    def record(self, offset: int, kind: int = 2) -> bytes:
        return super().record(offset, kind) + struct.pack(
            "<2Q5i", self.source_length, self.target_length, self.level, self.method,
            self.window_bits, self.memory_level, self.strategy)


Chunk = Union[Normal, bytes]


def raw(data: bytes, length: Optional[int] = None) -> bytes:
    return struct.pack("<2I", 3, len(data) if length is None else length) + data


def imgdiff(*chunks: Chunk, count: Optional[int] = None) -> bytes:
    """A patch. A chunk that is given as bytes is a whole record."""
    records = MAGIC + struct.pack("<I", len(chunks) if count is None else count)
    start = len(records) + sum(len(each if isinstance(each, bytes) else each.record(0))
                               for each in chunks)
    patches = b""
    for chunk in chunks:
        if isinstance(chunk, bytes):
            records += chunk
        else:
            records += chunk.record(start + len(patches))
            patches += chunk.patch if chunk.offset is None else b""
    return records + patches
