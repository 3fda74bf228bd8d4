"""Spells PUF1 patches from spec/puffin.md and spec/puffin.proto."""

import hashlib
import zlib
from dataclasses import dataclass, replace
from typing import Optional, Sequence

from bsdiff_spelling import Triples, bsdf2, delta
from deflate_layout import Layout
from puffin_protobuf import delimited, fixed32, integer

VERSION, SRC, DST, TYPE = 1, 2, 3, 4
DEFLATES, PUFFS, PUFF_LENGTH = 1, 2, 3
OFFSET, LENGTH = 1, 2
SRC_SHA256, DST_SHA256, CRC32 = 1001, 1002, 1003

BitExtents = Sequence[tuple[int, int]]


def extent_fields(field: int, extents: BitExtents) -> bytes:
    return b"".join(delimited(field, integer(OFFSET, offset) + integer(LENGTH, length))
                    for offset, length in extents)


def framed(header: bytes, body: bytes) -> bytes:
    return b"PUF1" + len(header).to_bytes(4, "big") + header + body


@dataclass(frozen=True)
class StreamInfo:
    deflates: BitExtents
    puffs: BitExtents
    puff_length: int

    @staticmethod
    def of(layout: Layout) -> "StreamInfo":
        return StreamInfo([(e.bit_offset, e.bit_length) for e in layout.extents],
                          [(8 * e.puff_offset, 8 * e.puff_length) for e in layout.extents],
                          len(layout.puffed))

    def message(self) -> bytes:
        return (extent_fields(DEFLATES, self.deflates) + extent_fields(PUFFS, self.puffs)
                + integer(PUFF_LENGTH, self.puff_length))

    def numbers(self) -> list[int]:
        """What PUF1-CRC covers."""
        return [*(n for extent in (*self.deflates, *self.puffs) for n in extent), self.puff_length]


@dataclass(frozen=True)
class Patch:
    """A patch, field by field. A field of the seal is left out if it is None."""

    src: StreamInfo
    dst: StreamInfo
    body: bytes
    version: int = 1
    type: int = 0
    src_sha256: Optional[bytes] = None
    dst_sha256: Optional[bytes] = None
    crc32: Optional[int] = None

    @staticmethod
    def between(source: Layout, target: Layout, triples: Optional[Triples] = None) -> "Patch":
        """A patch with no seal. By default its body reads the source from the start."""
        return Patch(StreamInfo.of(source), StreamInfo.of(target),
                     bsdf2(triples or delta(source.puffed, target.puffed)))

    def sealed(self, source: bytes, target: bytes) -> "Patch":
        return replace(self, src_sha256=hashlib.sha256(source).digest(),
                       dst_sha256=hashlib.sha256(target).digest()).with_crc()

    def with_crc(self) -> "Patch":
        numbers = [self.version % 2 ** 64, *self.src.numbers(), *self.dst.numbers()]
        covered = [*(number.to_bytes(8, "big") for number in numbers),
                   self.src_sha256 or b"", self.dst_sha256 or b"", self.body]
        return replace(self, crc32=zlib.crc32(b"".join(covered)))

    def fields(self) -> list[bytes]:
        """The header's fields, by rising number."""
        digests = (SRC_SHA256, self.src_sha256), (DST_SHA256, self.dst_sha256)
        return [integer(VERSION, self.version), delimited(SRC, self.src.message()),
                delimited(DST, self.dst.message()), integer(TYPE, self.type),
                *(delimited(field, digest) for field, digest in digests if digest is not None),
                b"" if self.crc32 is None else fixed32(CRC32, self.crc32)]

    def header(self) -> bytes:
        return b"".join(self.fields())

    def __bytes__(self) -> bytes:
        return framed(self.header(), self.body)
