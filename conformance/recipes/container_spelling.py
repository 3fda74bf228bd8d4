"""Spells zlib, gzip and zip from spec/container.md, as parts for deflate_layout.lay_out."""

import struct
import zlib
from dataclasses import dataclass, replace
from typing import Optional, Sequence

from deflate_layout import Part, lay_out

Parts = Sequence[Part]

DEFLATED = 8
ENCRYPTED = 1
DESCRIPTOR = 8


def _inflate(stream: Parts) -> bytes:
    """What the checksums cover. They mean nothing for a stream that zlib refuses."""
    try:
        return zlib.decompressobj(-15).decompress(lay_out(*stream).file)
    except zlib.error:
        return b""


def zlib_stream(*stream: Part, cmf: int = 0x78, level: int = 2, dictionary: bytes = b"") -> Parts:
    flags = level << 6 | bool(dictionary) << 5
    header = bytes([cmf, flags + -(cmf << 8 | flags) % 31])
    if dictionary:
        header += struct.pack(">I", zlib.adler32(dictionary))
    return [header, *stream, struct.pack(">I", zlib.adler32(_inflate(stream)))]


def gzip_member(*stream: Part, extra: Optional[bytes] = None, name: Optional[bytes] = None,
                comment: Optional[bytes] = None, header_crc: bool = False, flags: int = 0,
                method: int = DEFLATED) -> Parts:
    """A member. `flags` is added to the bits that its fields set."""
    flags |= (header_crc << 1 | (extra is not None) << 2 | (name is not None) << 3
              | (comment is not None) << 4)
    header = struct.pack("<2sBBIBB", b"\x1f\x8b", method, flags, 0, 0, 3)
    if extra is not None:
        header += struct.pack("<H", len(extra)) + extra
    header += b"".join(text + b"\0" for text in (name, comment) if text is not None)
    if header_crc:
        header += struct.pack("<H", zlib.crc32(header) & 0xFFFF)
    plain = _inflate(stream)
    return [header, *stream, struct.pack("<II", zlib.crc32(plain), len(plain))]


@dataclass(frozen=True)
class Entry:
    """A zip entry. `sizes` overrides the compressed and uncompressed size in its local header."""

    data: Parts
    name: bytes = b"a"
    extra: bytes = b""
    method: int = DEFLATED
    flags: int = 0
    sizes: Optional[tuple[int, int]] = None

    def as_zip64(self) -> "Entry":
        _, compressed, uncompressed = self._sums()
        return replace(self, sizes=(0xFFFFFFFF, 0xFFFFFFFF),
                       extra=struct.pack("<HHQQ", 1, 16, uncompressed, compressed))

    def local(self) -> Parts:
        """The local header, the data and any data descriptor."""
        sums = self._sums()
        deferred = self.flags & DESCRIPTOR
        stated = (0, 0, 0) if deferred else (sums[0], *(self.sizes or sums[1:]))
        return [b"PK\3\4" + self._fields(stated) + self.name + self.extra, *self.data,
                b"PK\7\10" + struct.pack("<III", *sums) if deferred else b""]

    def central(self, offset: int) -> bytes:
        return (b"PK\1\2\x14\0" + self._fields(self._sums()) + struct.pack("<10xI", offset)
                + self.name + self.extra)

    def _sums(self) -> tuple[int, int, int]:
        data = lay_out(*self.data).file
        plain = _inflate(self.data) if self.method else data
        return zlib.crc32(plain), len(data), len(plain)

    def _fields(self, sums: Sequence[int]) -> bytes:
        return struct.pack("<5H3I2H", 20, self.flags, self.method, 0, 0x21, *sums, len(self.name),
                           len(self.extra))


def zip_file(*entries: Entry) -> Parts:
    parts: list[Part] = []
    directory, offset = b"", 0
    for entry in entries:
        directory += entry.central(offset)
        parts += entry.local()
        offset += len(lay_out(*entry.local()).file)
    end = struct.pack("<4xHHII2x", len(entries), len(entries), len(directory), offset)
    return [*parts, directory + b"PK\5\6" + end]
