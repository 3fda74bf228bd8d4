"""Spells deflate blocks from spec/deflate.md. One description gives the bits and the puff."""

import zlib
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import NamedTuple, Optional, Sequence, Union

from deflate_bits import Lengths, codes, number, pack, unpack
from deflate_table import Table

STORED, FIXED, DYNAMIC = range(3)
END = 256
END_MARK = b"\xff\x81"
LONGEST_RUN = 65_663

_FIXED_LENGTHS = (dict(enumerate([8] * 144 + [9] * 112 + [7] * 24 + [8] * 8)),
                  dict(enumerate([5] * 32)))
_WINDOW = bytes(position % 251 for position in range(32_768))


class Range(NamedTuple):
    """The values of a length or distance symbol."""

    base: int
    extra_bits: int

    @property
    def last(self) -> int:
        return self.base + (1 << self.extra_bits) - 1


def _ranges(first_symbol: int, first_base: int, extra_bits: Sequence[int]) -> dict[int, Range]:
    bases = accumulate((1 << width for width in extra_bits), initial=first_base)
    return dict(enumerate(map(Range, bases, extra_bits), first_symbol))


LENGTHS = _ranges(257, 3, [max(0, rank // 4 - 1) for rank in range(28)]) | {285: Range(258, 0)}
DISTANCES = _ranges(0, 1, [max(0, rank // 2 - 1) for rank in range(30)])


class Copy(NamedTuple):
    """A copy. `symbol` overrides the length symbol."""

    length: int
    distance: int
    symbol: Optional[int] = None


# A string is bits that are sent as they are and have no puff: the way to spell a fault.
Item = Union[bytes, Copy, str]


def _value_bits(value: int, ranges: dict[int, Range], code: dict[int, str],
                symbol: Optional[int] = None) -> str:
    symbol = symbol or max(symbol for symbol in ranges if ranges[symbol].base <= value)
    base, extra_bits = ranges[symbol]
    return code.get(symbol, "") + number(value - base, extra_bits)


def _u16be(value: int) -> bytes:
    return value.to_bytes(2, "big")


def _puff_item(item: Item) -> bytes:
    if isinstance(item, str):
        return b""
    if isinstance(item, Copy):
        length = [0x80 + item.length - 3] if item.length < 130 else [0xFF, item.length - 130]
        return bytes(length) + _u16be(item.distance - 1)
    runs = (item[start:start + LONGEST_RUN] for start in range(0, len(item), LONGEST_RUN))
    return b"".join(
        (bytes([len(run) - 1]) if len(run) < 128 else b"\x7f" + _u16be(len(run) - 128)) + run
        for run in runs)


@dataclass(frozen=True)
class Block:
    """A block, valid or not. Each item of bytes is puffed as a run of its own."""

    kind: int
    items: Sequence[Item]
    final: bool = True
    table: Optional[Table] = None
    padding: int = 0

    def bits(self, bit_offset: int = 0) -> str:
        """The block as sent from that position. A symbol with no code is left out."""
        header = number(self.final, 1) + number(self.kind, 2)
        if self.kind == STORED:
            data = self._inflated()
            return (header + number(self.padding, -(bit_offset + 3) % 8)
                    + number(len(data), 16) + number(~len(data), 16) + unpack(data))
        literals, distances = map(codes, self.table.lengths() if self.table else _FIXED_LENGTHS)
        pieces = [header, self.table.bits() if self.table else ""]
        for item in self.items:
            if isinstance(item, Copy):
                pieces += [_value_bits(item.length, LENGTHS, literals, item.symbol),
                           _value_bits(item.distance, DISTANCES, distances)]
            else:
                pieces += item if isinstance(item, str) else (literals.get(b, "") for b in item)
        return "".join(pieces) + literals.get(END, "")

    def puff(self) -> bytes:
        table = self.table.puff() if self.table else b""
        flags = self.final << 7 | self.kind << 5 | self.padding
        body = b"".join(map(_puff_item, self.items))
        return _u16be(len(table)) + bytes([flags]) + table + body + END_MARK

    def check_with_zlib(self) -> None:
        """Fails unless zlib reads the bits as described, wherever it takes such codes."""
        if self.table is None or self.table.suits_zlib():
            inflater = zlib.decompressobj(-15, _WINDOW)
            inflated = inflater.decompress(pack(replace(self, final=True).bits()))
            assert (inflated, inflater.eof, inflater.unused_data) == (self._inflated(), True, b"")

    def _inflated(self) -> bytes:
        output = bytearray(_WINDOW)
        for item in self.items:
            if isinstance(item, Copy):
                for _ in range(item.length):
                    output.append(output[-item.distance])
            elif isinstance(item, bytes):
                output += item
        return bytes(output[len(_WINDOW):])


def stored(data: bytes, final: bool = True, padding: int = 0) -> Block:
    return Block(STORED, [data], final, padding=padding)


def fixed(*items: Item, final: bool = True) -> Block:
    return Block(FIXED, items, final)


def dynamic(table: Table, *items: Item, final: bool = True) -> Block:
    return Block(DYNAMIC, items, final, table)


def coded(literals: Lengths, distances: Lengths, *items: Item, final: bool = True) -> Block:
    """A dynamic block with the plainest table for these two codes."""
    return dynamic(Table.of(literals, distances), *items, final=final)


ABABABA = fixed(b"ab", Copy(5, 2))
