"""spec/container.md: finding the deflate streams. No file is refused here."""

import re
from typing import NamedTuple

from cursors import BitReader, ByteReader
from deflate import STORED, Extent, read_block
from errors import Refused, require

GZIP_SIGNATURE = b"\x1f\x8b\x08"
ZIP_SIGNATURE = b"PK\x03\x04"
GZIP_TRAILER_BYTES = 8

# SEARCH-TYPE: each type, and what it looks for at every byte.
SIGNATURES: dict[str, list[bytes]] = {
    "auto": [GZIP_SIGNATURE, ZIP_SIGNATURE],
    "gzip": [GZIP_SIGNATURE],
    "zip": [ZIP_SIGNATURE],
    "zlib": [],
    "deflate": [],
    "raw": [],
}


class Stream(NamedTuple):
    extents: list[Extent]
    end: int | None  # The byte after its last whole block, if it has one.
    is_complete: bool


def default_type(file_name: str) -> str:
    return "deflate" if file_name.endswith(".deflate") else "auto"


def find_extents(file: bytes, file_type: str) -> list[Extent]:
    if file_type == "deflate":
        return decode(file, 0).extents
    extents: list[Extent] = []
    position = 0
    if file_type in ("auto", "zlib") and (start := zlib_data(file)) is not None:
        stream = decode(file, start)
        if stream.end and (stream.is_complete or file_type == "zlib" or file[0] == 0x78):
            extents, position = stream.extents, stream.end
    if SIGNATURES[file_type]:
        extents += search(file, position, SIGNATURES[file_type])
    return extents


def search(file: bytes, position: int, signatures: list[bytes]) -> list[Extent]:
    """SEARCH-ANYWHERE and SEARCH-DAMAGE"""
    pattern = re.compile(b"|".join(map(re.escape, signatures)))
    extents = []
    next_member = 0  # Where a gzip member is expected.
    while found := pattern.search(file, position):
        is_gzip = found[0] == GZIP_SIGNATURE
        position = found.start() + 1
        try:
            start = gzip_data(file, found.end()) if is_gzip else zip_data(file, found.end())
        except Refused:
            continue
        stream = decode(file, start)
        is_expected = not is_gzip or found.start() == next_member
        if stream.end and (stream.is_complete or is_expected):
            extents += stream.extents
            position = stream.end
            if is_gzip and stream.is_complete:
                next_member = stream.end + GZIP_TRAILER_BYTES
    return extents


def decode(file: bytes, start: int) -> Stream:
    """Follows a stream up to its final block or its damage (SEARCH-BLOCKS)."""
    bits = BitReader(file, 8 * start, 8 * len(file))
    extents: list[Extent] = []
    end = None
    while True:
        block_start = bits.position
        try:
            block = read_block(bits)
        except Refused:
            return Stream(extents, end, is_complete=False)
        if block.type != STORED and not block.spells_258_with_284:
            extents.append(Extent(block_start, bits.position - block_start))
        end = (bits.position + 7) // 8
        if block.is_final:
            return Stream(extents, end, is_complete=True)


def zlib_data(file: bytes) -> int | None:
    """Where the stream begins, if the file begins with a zlib header (ZLIB-HEADER)."""
    if len(file) < 2:
        return None
    cmf, flg = file[:2]
    if cmf & 15 != 8 or cmf >> 4 > 7 or (256 * cmf + flg) % 31:
        return None
    return 6 if flg & 0x20 else 2


def gzip_data(file: bytes, after_signature: int) -> int:
    """Where a member's stream begins."""
    header = ByteReader(file, "GZIP-HEADER", after_signature)
    flags = header.u8()
    require(flags < 0x20, "GZIP-HEADER", "a reserved flag")
    header.take(6)  # MTIME, XFL, OS
    if flags & 0x04:
        header.take(header.u16le())  # The extra field
    for name_or_comment in 0x08, 0x10:
        if flags & name_or_comment:
            header.position = file.find(0, header.position) + 1
            require(header.position > 0, "GZIP-HEADER", "a text with no end")
    if flags & 0x02:
        header.take(2)  # Header CRC
    return header.position


def zip_data(file: bytes, after_signature: int) -> int:
    """Where an entry's stream begins."""
    header = ByteReader(file, "ZIP-HEADER", after_signature)
    header.take(2)  # Version needed
    require(not header.u16le() & 1, "ZIP-ENCRYPTED", "an encrypted entry")
    require(header.u16le() == 8, "ZIP-METHOD", "not deflate")
    header.take(16)  # Time, date, CRC-32 and the sizes, which need not be true
    name_length, extra_length = header.u16le(), header.u16le()
    return header.position + name_length + extra_length
