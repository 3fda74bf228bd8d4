"""Cases for stored and fixed blocks, and for the items of a puff stream."""

from dataclasses import replace
from typing import Iterator

from case import Case, Topics
from deflate_kinds import (altered, bad_bits, bad_puff, bit, both_ways, huffs,
                           miswritten, puff_byte, puff_refuses)
from deflate_layout import lay_out
from deflate_spelling import (ABABABA, DISTANCES, END_MARK, LENGTHS, LONGEST_RUN, STORED, Block,
                              Copy, coded, fixed, stored)

_HEADER_BITS, _HEADER_BYTES = 3, 3  # Of a block with no table, and of its puff.


def _text(size: int) -> bytes:
    return (b"abc" * size)[:size]


def _blocks() -> Iterator[Case]:
    yield from both_ways("worked-example", "DEFLATE-BITS DEFLATE-FIXED EXTENT-GAP",
                         bytes.fromhex("1f8b0800000000000003"), ABABABA,
                         bytes.fromhex("f7ae87e407000000"))
    empty = {"stored": stored(b""), "fixed": fixed(), "dynamic": coded({256: 1}, {})}
    for kind, block in empty.items():
        yield from both_ways(f"empty-{kind}-final", "PUFF-END-MARK DEFLATE-BLOCK-TYPE", block)
        yield from both_ways(f"empty-{kind}-not-final", "PUFF-HEADER DEFLATE-BLOCK-TYPE",
                             replace(block, final=False))
    rule, first = "DEFLATE-BLOCK-TYPE", fixed(b"a", final=False)
    for name, blocks, bits, size in [
            ("block-type-3", [Block(3, [b"a"])], 0, 0),
            ("block-type-3-in-second-block", [first, Block(3, [])], len(first.bits()),
             len(first.puff()))]:
        yield bad_bits(name, rule, blocks).at(bit(bits + 1), 3)
        yield bad_puff(name, rule, blocks).at(puff_byte(size + 2), 3)
    for kind in "stored", "fixed":
        puff = empty[kind].puff()
        yield miswritten(f"{kind}-header-of-two-bytes", "PUFF-HEADER", empty[kind],
                         b"\0\1" + puff[2:3] + b"\0" + END_MARK).naming(1, 2)
    yield from both_ways("fixed-8-bit-literals", "DEFLATE-FIXED DEFLATE-SYMBOL",
                         fixed(bytes(range(144))))
    yield from both_ways("fixed-9-bit-literals", "DEFLATE-FIXED DEFLATE-SYMBOL",
                         fixed(bytes(range(144, 256))))
    yield from both_ways("literals-like-an-end-mark", "PUFF-END-MARK", fixed(END_MARK))
    yield from both_ways("distance-like-a-long-copy", "PUFF-END-MARK",
                         fixed(Copy(3, 256), Copy(4, 1)))


def _stored() -> Iterator[Case]:
    for size in 1, 127, 128, 256, 65_535:
        yield from both_ways(f"length-{size}", "DEFLATE-STORED PUFF-STORED", stored(_text(size)))
    for width in range(8):
        gap = "1" * ((5 - width) % 8)
        most = min(2 ** width - 1, 31)
        yield from both_ways(f"padding-{most}-in-{width}-bits", "PUFF-PADDING DEFLATE-STORED",
                             gap, stored(b"a", padding=most))
        if width < 5:
            yield bad_puff(f"padding-{most + 1}-in-{width}-bits", "PUFF-PADDING",
                           gap, stored(b"a", padding=most + 1)).naming(most + 1, width)
    yield from both_ways("padding-bit-order", "PUFF-PADDING DEFLATE-BITS", stored(b"a", padding=3))
    for width, padding in (6, 32), (7, 32), (7, 64):
        yield bad_bits(f"padding-{padding}-in-{width}-bits", "PUFF-PADDING",
                       "1" * (13 - width), stored(b"a", padding=padding)
                       ).at(bit(16 - width), padding)
    yield bad_puff("padding-in-fixed-block", "PUFF-PADDING", replace(ABABABA, padding=1))
    yield bad_puff("padding-in-dynamic-block", "PUFF-PADDING",
                   replace(coded({256: 1}, {}), padding=16))
    file = lay_out(stored(b"a")).file
    for name, offset, value in ("lowest", 3, 0xFF), ("highest", 4, 0x7F):
        yield puff_refuses(f"wrong-{name}-bit-of-nlen", "DEFLATE-STORED",
                           altered(file, offset, value), [(0, 48)]).at(bit(8 * 3))
    yield bad_puff("copy-in-stored-block", "PUFF-STORED", Block(STORED, [Copy(3, 1)]))
    yield bad_puff("copy-after-stored-run", "PUFF-STORED", Block(STORED, [b"a", Copy(3, 1)]))
    yield bad_puff("second-stored-run", "PUFF-STORED", Block(STORED, [b"a", b"b"])
                   ).at(puff_byte(_HEADER_BYTES + 2), "0x00")
    yield bad_puff("stored-run-of-65536", "PUFF-STORED", stored(_text(65_536))
                   ).at(puff_byte(_HEADER_BYTES), 65_536)


def _runs() -> Iterator[Case]:
    rule = "PUFF-LITERAL-RUN"
    for size in (1, 2, 127, 128, 129, 383, 384, LONGEST_RUN - 1, LONGEST_RUN, LONGEST_RUN + 1,
                 LONGEST_RUN + 128, 2 * LONGEST_RUN):
        yield from both_ways(f"run-of-{size}", rule, fixed(_text(size)))
    yield huffs("block-that-ends-just-past-32-kib", rule, lay_out(fixed(_text(32_768))))
    yield from both_ways("copy-ends-a-run", rule, fixed(_text(127), Copy(3, 1), _text(128)))
    yield from both_ways("copy-after-longest-run", rule, fixed(_text(LONGEST_RUN), Copy(3, 1)))
    yield from both_ways("block-ends-a-run", rule, [fixed(b"a", final=False), fixed(b"b")])
    yield huffs("two-short-runs", rule, lay_out(fixed(b"a", b"b")))
    yield huffs("long-run-then-short-run", rule, lay_out(fixed(_text(128), b"b")))
    yield huffs("two-runs-in-dynamic-block", rule, lay_out(coded({97: 1, 256: 1}, {}, b"a", b"a")))


def _copies() -> Iterator[Case]:
    rules = "DEFLATE-COPY PUFF-COPY"
    for symbol, span in LENGTHS.items():
        lengths = sorted({span.base, 257 if symbol == 284 else span.last})
        yield from both_ways(f"length-symbol-{symbol}", rules,
                             fixed(b"a", *(Copy(length, 1) for length in lengths)))
    for symbol, span in DISTANCES.items():
        distances = sorted({span.base, span.last})
        yield from both_ways(f"distance-symbol-{symbol}", rules,
                             fixed(*(Copy(3, distance) for distance in distances)))
    yield from both_ways("extra-bit-order", "DEFLATE-BITS DEFLATE-COPY", fixed(Copy(132, 16_388)))
    yield from both_ways("longest-short-copy", "PUFF-COPY", fixed(Copy(129, 258)))
    yield from both_ways("shortest-long-copy", "PUFF-COPY", fixed(Copy(130, 258)))
    for symbol, code in (286, "11000110"), (287, "11000111"):
        yield bad_bits(f"length-symbol-{symbol}", "DEFLATE-COPY", fixed(b"a", code + "00000")
                       ).at(bit(_HEADER_BITS + 8), "literal/length", symbol)
    for symbol in 30, 31:
        yield bad_bits(f"distance-symbol-{symbol}", "DEFLATE-COPY",
                       fixed(b"a", f"0000001{symbol:05b}" + "0" * 14)
                       ).at(bit(_HEADER_BITS + 8 + 7), "distance", symbol)
    longest = fixed(Copy(258, 1))
    for value in 0x82, 0xFF:
        yield miswritten(f"long-copy-byte-{value:x}", "PUFF-COPY", longest,
                         altered(longest.puff(), 4, value)
                         ).at(puff_byte(_HEADER_BYTES), 130 + value)
    for length, distance in (3, 32_769), (130, 32_769), (3, 65_536):
        yield bad_puff(f"distance-{distance}-at-length-{length}", "PUFF-COPY",
                       fixed(Copy(length, distance))
                       ).at(puff_byte(_HEADER_BYTES + (1 if length < 130 else 2)), distance)
    yield bad_bits("length-258-as-symbol-284", "PUFF-LENGTH-258", fixed(b"a", Copy(258, 1, 284)))
    yield bad_bits("length-258-as-symbol-284-in-dynamic-block", "PUFF-LENGTH-258",
                   coded({256: 1, 284: 1}, {0: 1}, Copy(258, 1, 284)))
    yield from both_ways("length-258-where-both-symbols-have-codes", "PUFF-LENGTH-258",
                         coded({284: 1, 256: 2, 285: 2}, {0: 1}, Copy(258, 1), Copy(257, 1)))


def topics() -> Topics:
    return {"blocks": list(_blocks()), "stored": list(_stored()), "runs": list(_runs()),
            "copies": list(_copies())}
