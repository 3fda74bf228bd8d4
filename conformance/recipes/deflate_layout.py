"""Lays blocks and gaps out as a file and its puffed form, from section 3 of spec/deflate.md."""

from dataclasses import dataclass
from typing import NamedTuple, Sequence, Union

from deflate_bits import pack, unpack
from deflate_spelling import Block

COLUMNS = ("deflate_bit_offset", "deflate_bit_length", "puff_byte_offset", "puff_byte_length")


@dataclass(frozen=True)
class InGap:
    """A block that belongs to no extent."""

    block: Block


# A block or a list of them is an extent. Bits, and bytes from the next boundary on, are gaps.
Part = Union[Block, list[Block], InGap, str, bytes]


class Extent(NamedTuple):
    bit_offset: int
    bit_length: int
    puff_offset: int
    puff_length: int


def extent_file(rows: Sequence[Sequence[object]], columns: int = 4) -> str:
    """The table of EXTENT-FILE, cut to that many columns."""
    return "".join("\t".join(map(str, row[:columns])) + "\n" for row in [COLUMNS, *rows])


@dataclass(frozen=True)
class Layout:
    file: bytes
    puffed: bytes
    extents: Sequence[Extent]
    blocks: Sequence[Block]


def _puff_gap(bits: str, bit_offset: int) -> bytes:
    to_boundary = -bit_offset % 8
    return pack(bits[:to_boundary]) + pack(bits[to_boundary:])


def lay_out(*parts: Part) -> Layout:
    """The parts end to end, with zero bits to fill the last byte."""
    bits, puffed, gap_start = "", b"", 0
    extents: list[Extent] = []
    blocks: list[Block] = []
    for part in (*parts, b""):
        if isinstance(part, str):
            bits += part
        elif isinstance(part, bytes):
            bits += "0" * (-len(bits) % 8) + unpack(part)
        elif isinstance(part, InGap):
            bits += part.block.bits(len(bits))
        else:
            puffed += _puff_gap(bits[gap_start:], gap_start)
            bit_offset, puff_offset = len(bits), len(puffed)
            for block in part if isinstance(part, list) else [part]:
                bits += block.bits(len(bits))
                puffed += block.puff()
                blocks.append(block)
            gap_start = len(bits)
            extents.append(
                Extent(bit_offset, gap_start - bit_offset, puff_offset, len(puffed) - puff_offset))
    return Layout(pack(bits), puffed + _puff_gap(bits[gap_start:], gap_start), extents, blocks)
