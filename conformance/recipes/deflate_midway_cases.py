"""Cases with something rare in the middle of a long block.

A fast decoder has one loop for the bulk of its input and a careful one for the last bytes. The
short cases of the other topics reach only the careful one.
"""

from typing import Iterator

from case import Case, Topics
from deflate_kinds import bad_bits, bad_puff, bit, both_ways, huffs, puff_byte, puffs
from deflate_layout import lay_out
from deflate_spelling import Block, Copy, Item, coded, fixed, stored

_BEFORE: list[Item] = [b"ordinary literals come first", Copy(4, 9), b"x", Copy(20, 300)]
_AFTER: list[Item] = [Copy(5, 2), b"and as many ordinary literals follow"]
_BITS_BEFORE = len(fixed(*_BEFORE).bits()) - 7
_PUFF_BYTES_BEFORE = len(fixed(*_BEFORE).puff()) - 2


def _amid(*items: Item) -> Block:
    return fixed(*_BEFORE, *items, *_AFTER)


def _valid() -> Iterator[Case]:
    for length in 129, 130, 257, 258:
        yield from both_ways(f"copy-of-{length}", "PUFF-COPY", _amid(Copy(length, 1)))
    yield from both_ways("farthest-copy", "PUFF-COPY", _amid(Copy(3, 32_768)))
    for count in 127, 128:
        yield from both_ways(f"run-of-{count}", "PUFF-LITERAL-RUN", _amid(b"a" * count))
    yield from both_ways("literals-0-and-255", "DEFLATE-SYMBOL", _amid(b"\0\xff\0"))
    yield from both_ways("end-of-a-block", "PUFF-END-MARK",
                         [fixed(*_BEFORE, final=False), fixed(*_AFTER)])
    # One code of each length, and two of the longest.
    literals = {256: 15, 257: 15} | {96 + length: length for length in range(1, 15)}
    distances = {0: 15} | {length: length for length in range(1, 16)}
    text = b"abcdefghijklmn" * 4
    yield from both_ways("codes-of-up-to-15-bits", "DEFLATE-SYMBOL",
                         coded(literals, distances, text, Copy(3, 1), Copy(3, 2), text))
    yield from both_ways("short-length-code-and-long-distance-code", "DEFLATE-SYMBOL",
                         coded({97: 1, 256: 2, 257: 2}, distances,
                               b"a" * 100, Copy(3, 1), b"a" * 200))
    for size in 3, 20_000:
        yield puffs(f"stored-block-of-{size}-bytes", "DEFLATE-STORED", lay_out(
            [fixed(*_BEFORE, final=False), stored(b"s" * size, final=False), fixed(*_AFTER)]))
    yield huffs("two-runs-in-a-row", "PUFF-LITERAL-RUN", lay_out(_amid(b"a" * 128, b"b")))


def _faults() -> Iterator[Case]:
    for symbol, code in (286, "11000110"), (287, "11000111"):
        yield bad_bits(f"length-symbol-{symbol}", "DEFLATE-COPY", _amid(code + "00000")
                       ).at(bit(_BITS_BEFORE), symbol)
    for symbol in 30, 31:
        yield bad_bits(f"distance-symbol-{symbol}", "DEFLATE-COPY",
                       _amid(f"0000001{symbol:05b}" + "0" * 14)).at(bit(_BITS_BEFORE + 7), symbol)
    yield bad_bits("length-258-as-symbol-284", "PUFF-LENGTH-258", _amid(Copy(258, 1, 284)))
    yield bad_puff("distance-32769", "PUFF-COPY", _amid(Copy(3, 32_769))
                   ).at(puff_byte(_PUFF_BYTES_BEFORE + 1), 32_769)


def topics() -> Topics:
    return {"midway": [*_valid(), *_faults()]}
