"""Spells bsdiff patches from spec/bsdiff.md, for the recipes of every format that holds one."""

import bz2
from dataclasses import dataclass
from typing import Optional, Sequence

BZIP2 = 1
BROTLI = 2
ENDSLEY = b"ENDSLEY/BSDIFF43"


def number(value: int) -> bytes:
    """Eight bytes of sign and magnitude."""
    return (abs(value) | (1 << 63 if value < 0 else 0)).to_bytes(8, "little")


def brotli(data: bytes, block_bytes: int = 1 << 16) -> bytes:
    """A Brotli stream (RFC 7932) of uncompressed meta-blocks, with a 16-bit window."""
    stream = b""
    window_bits = 1  # The stream opens with one zero bit.
    for start in range(0, len(data), block_bytes):
        block = data[start:start + block_bytes]
        # Not last (1 bit), four nibbles (2 bits), the length less one (16 bits), uncompressed.
        header = (len(block) - 1) << 3 | 1 << 19
        stream += (header << window_bits).to_bytes(3, "little") + block
        window_bits = 0
    return stream + bytes([0b11 << window_bits])  # Last, and empty.


def compress(codec: int, data: bytes) -> bytes:
    return brotli(data) if codec == BROTLI else bz2.compress(data)


@dataclass(frozen=True)
class Triple:
    """A triple with its bytes. `lengths` overrides the two lengths that it states."""

    diff: bytes = b""
    extra: bytes = b""
    seek: int = 0
    lengths: Optional[tuple[int, int]] = None

    def numbers(self) -> bytes:
        diff_length, extra_length = self.lengths or (len(self.diff), len(self.extra))
        return number(diff_length) + number(extra_length) + number(self.seek)


Triples = Sequence[Triple]


def difference(source: bytes, target: bytes) -> bytes:
    """The diff bytes that turn `source` into `target`, as far as the shorter one goes."""
    return bytes((new - old) % 256 for old, new in zip(source, target))


def delta(source: bytes, target: bytes) -> Triples:
    """The simplest triples that depend on the source: differences first, then what is left."""
    return [Triple(difference(source, target), target[len(source):])] if target else []


def target_size(triples: Triples) -> int:
    return sum(len(triple.diff) + len(triple.extra) for triple in triples)


def streams(triples: Triples) -> list[bytes]:
    """The triples, diff and extra streams, not yet compressed."""
    return [b"".join(triple.numbers() for triple in triples),
            b"".join(triple.diff for triple in triples),
            b"".join(triple.extra for triple in triples)]


def container(magic: bytes, stored: Sequence[bytes], size: int) -> bytes:
    """The 32-byte header, of which `magic` is the first 8, and three streams as they are."""
    return magic + number(len(stored[0])) + number(len(stored[1])) + number(size) + b"".join(stored)


def bsdf2(triples: Triples, codecs: Sequence[int] = (BZIP2, BZIP2, BZIP2),
          size: Optional[int] = None) -> bytes:
    stored = [compress(codec, stream) for codec, stream in zip(codecs, streams(triples))]
    return container(b"BSDF2" + bytes(codecs), stored,
                     target_size(triples) if size is None else size)


def bsdiff40(triples: Triples, size: Optional[int] = None) -> bytes:
    return b"BSDIFF40" + bsdf2(triples, size=size)[8:]


def bsdiff43(triples: Triples, size: Optional[int] = None) -> bytes:
    """The dialect in which nothing is compressed."""
    body = b"".join(triple.numbers() + triple.diff + triple.extra for triple in triples)
    return ENDSLEY + number(target_size(triples) if size is None else size) + body
