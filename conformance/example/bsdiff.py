"""spec/bsdiff.md: applying BSDIFF40, BSDF2 and BSDIFF43 patches."""

import bz2
import re
from collections.abc import Iterator
from typing import NamedTuple

from cursors import ByteReader
from errors import Refused, Unsupported, require

BSDIFF43 = b"ENDSLEY/BSDIFF43"
LIKE_BZIP2 = re.compile(rb"BZh[1-9](\x31\x41\x59\x26|\x17\x72\x45\x38)")
BZIP2, BROTLI = 1, 2
LIMIT = 65_536  # BSDIFF-LIMITS


class Stream:
    """Content that is decompressed only as it is needed, since no claimed size can be trusted."""

    def __init__(self, data: bytes, codec: int | None) -> None:
        require(codec in (None, BZIP2, BROTLI), "BSDIFF-CODEC", f"codec {codec}")
        self._ready = bytearray(data if codec is None else b"")
        self._chunks = None if codec is None else (unbzip2 if codec == BZIP2 else unbrotli)(data)

    def _has(self, count: int) -> bool:
        while len(self._ready) < count:
            if self._chunks is None or (chunk := next(self._chunks, None)) is None:
                return False
            self._ready += chunk
        return True

    def take(self, count: int) -> bytes:
        require(self._has(count), "BSDIFF-SHORT-STREAM", "a stream ends too soon")
        taken = bytes(self._ready[:count])
        del self._ready[:count]
        return taken

    def finish(self) -> None:
        """Decodes the surplus: only that shows a cut or a bad checksum (BSDIFF-COMPRESSION)."""
        if self._chunks is not None:
            require(not self._has(LIMIT + 1), "BSDIFF-LIMITS", "too much surplus")


def unbzip2(data: bytes) -> Iterator[bytes]:
    decoder = bz2.BZ2Decompressor()  # Unlike bz2.decompress, it takes one stream (BSDIFF-END).
    while not decoder.eof:
        try:
            chunk = decoder.decompress(data, max_length=1 << 16)
        except OSError:
            raise Refused("BSDIFF-COMPRESSION", "a bzip2 stream is damaged") from None
        require(bool(chunk) or decoder.eof, "BSDIFF-COMPRESSION", "a bzip2 stream is cut short")
        data = b""  # The decoder has kept what it has not used.
        yield chunk


def unbrotli(data: bytes) -> Iterator[bytes]:
    try:
        import brotli  # type: ignore[import]
    except ImportError:
        raise Unsupported("Brotli needs the Python module brotli") from None
    decoder = brotli.Decompressor()
    # One byte at a time, as this decoder fails on any that follow its stream (BSDIFF-END).
    for i in range(len(data)):
        try:
            yield decoder.process(data[i:i + 1])
        except brotli.error:
            raise Refused("BSDIFF-COMPRESSION", "a Brotli stream is damaged") from None
        if decoder.is_finished():
            return
    raise Refused("BSDIFF-COMPRESSION", "a Brotli stream is cut short")


class Content(NamedTuple):
    """What every container holds. In BSDIFF43 the three streams are one and the same."""

    target_size: int
    triples: Stream
    diff: Stream
    extra: Stream


def number(source: ByteReader | Stream) -> int:
    """A sign and a magnitude, not two's complement (BSDIFF-NUMBER)."""
    sign, magnitude = divmod(int.from_bytes(source.take(8), "little"), 1 << 63)
    return -magnitude if sign else magnitude


def unpack(patch: bytes) -> Content:
    """BSDIFF-MAGIC"""
    if patch.startswith(b"BSDIFF40"):
        return unpack_three_streams(patch, codecs=bytes([BZIP2] * 3))
    if patch.startswith(b"BSDF2"):
        return unpack_three_streams(patch, codecs=patch[5:8])
    if patch.startswith(BSDIFF43):
        header = ByteReader(patch, "BSDIFF-HEADER", len(BSDIFF43))
        target_size, data = number(header), header.rest()
        body = Stream(data, BZIP2 if LIKE_BZIP2.match(data) else None)
        return Content(target_size, body, body, body)
    whole = Stream(patch, BZIP2 if LIKE_BZIP2.match(patch) else BROTLI)
    try:
        magic = whole.take(len(BSDIFF43))
    except Refused:
        magic = b""
    require(magic == BSDIFF43, "BSDIFF-MAGIC", "this is no patch of a known format")
    return Content(number(whole), whole, whole, whole)


def unpack_three_streams(patch: bytes, codecs: bytes) -> Content:
    reader = ByteReader(patch, "BSDIFF-HEADER", 8)
    triples_stored, diff_stored, target_size = number(reader), number(reader), number(reader)
    require(min(triples_stored, diff_stored) >= 0, "BSDIFF-HEADER", "a negative stored length")
    stored = reader.take(triples_stored), reader.take(diff_stored), reader.rest()
    return Content(target_size, *map(Stream, stored, codecs))


def apply(source: bytes, patch: bytes) -> bytes:
    """BSDIFF-TRIPLE"""
    target_size, triples, diff, extra = unpack(patch)
    require(target_size >= 0, "BSDIFF-TARGET-SIZE", f"target size {target_size}")
    target = bytearray()
    position = empty_triples = 0
    while len(target) < target_size:
        diff_length, extra_length, seek = number(triples), number(triples), number(triples)
        require(min(diff_length, extra_length) >= 0, "BSDIFF-LENGTHS", "a negative length")
        lacking = target_size - len(target)  # Python's sums do not overflow. Yours may.
        require(diff_length + extra_length <= lacking, "BSDIFF-LENGTHS", "past the target's end")
        empty_triples += diff_length == extra_length == 0
        require(empty_triples - len(target) <= LIMIT, "BSDIFF-LIMITS", "too many empty triples")

        target += add(diff.take(diff_length), source, position)
        target += extra.take(extra_length)
        for step in diff_length, seek:
            position += step
            require(-(1 << 63) <= position < 1 << 63, "BSDIFF-SEEK", "the position overflows")
    for stream in triples, diff, extra:
        stream.finish()
    return bytes(target)


def add(diff: bytes, source: bytes, position: int) -> bytes:
    """Adds the source from `position` on, with zeros around it (BSDIFF-OUTSIDE-SOURCE)."""
    inside = source[max(position, 0):max(position + len(diff), 0)]
    before = bytes(min(max(-position, 0), len(diff)))
    window = (before + inside).ljust(len(diff), b"\0")
    return bytes([(a + b) & 0xFF for a, b in zip(diff, window)])
