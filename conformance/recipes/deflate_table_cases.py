"""Cases for dynamic blocks: their codes, their tables and the puffed form of a table."""

from dataclasses import replace
from typing import Iterator

from case import Case, Topics
from deflate_bits import balanced, staircase
from deflate_kinds import (altered, bad_bits, bad_both_ways, bad_puff, bit, both_ways, miswritten,
                           puff_byte)
from deflate_spelling import DISTANCES, END, END_MARK, Copy, coded, dynamic, fixed
from deflate_table import ORDER, Entry, Repeat, Table, zeros

_A_OR_END = {97: 1, END: 1}
_COPY_OR_END = {END: 1, 257: 1}
_PLAIN = Table.of(_A_OR_END, {})  # Its code-length symbols are 0, 1 and 18.


def _codes() -> Iterator[Case]:
    rule = "DEFLATE-CODE"
    letters = b"abcdefghijklmno"
    yield from both_ways("codes-by-length-then-symbol", rule,
                         coded({97: 3, 98: 2, 100: 1, END: 3}, {}, b"abd"))
    yield from both_ways("literal-codes-of-1-to-15-bits", rule,
                         coded(staircase([*letters, END]), {}, letters))
    yield from both_ways("end-code-of-1-bit-after-15-bits", f"{rule} EXTENT-BLOCKS",
                         coded(staircase([END, *letters]), {}, letters))
    yield from both_ways("distance-codes-of-1-to-15-bits", rule, coded(
        _COPY_OR_END, staircase(range(16)), *(Copy(3, DISTANCES[n].last) for n in range(16))))
    yield from both_ways("copies-of-48-bits", f"{rule} DEFLATE-COPY", coded(
        staircase([END, *letters[:14], 284]), staircase(range(14, 30)), *[Copy(257, 32_768)] * 9))
    yield from both_ways("every-code-of-15-bits", rule, coded(
        dict.fromkeys(range(286), 15), dict.fromkeys(range(30), 15), b"\0\xff", Copy(258, 32_768)))
    yield from both_ways("incomplete-literal-code", rule, coded({97: 2, END: 3}, {}, b"a"))
    yield from both_ways("incomplete-distance-code", rule,
                         coded(_COPY_OR_END, {0: 2, 3: 5}, Copy(3, 4), Copy(3, 1)))
    yield from both_ways("incomplete-code-length-code", rule,
                         dynamic(replace(_PLAIN, code={0: 7, 1: 2, 18: 4}), b"a"))
    yield from both_ways("one-distance-code", rule, coded(_COPY_OR_END, {4: 1}, Copy(3, 6)))
    yield from both_ways("each-block-has-its-own-codes", f"{rule} DEFLATE-FIXED", [
        coded(_A_OR_END, {}, b"a", final=False), fixed(b"a", Copy(3, 1), final=False),
        coded({98: 1, 97: 2, END: 2}, {}, b"ab")])

    yield from bad_both_ways("three-literal-codes-of-1-bit", rule, coded({**_A_OR_END, 98: 1}, {}),
                             values=("literal/length", 1, 1))
    yield from bad_both_ways("one-15-bit-code-too-many", rule,
                             coded({**staircase([END, *letters]), 122: 15}, {}), values=(1, 15))
    yield from bad_both_ways("three-distance-codes-of-1-bit", rule,
                             coded(_A_OR_END, {0: 1, 1: 1, 2: 1}), values=("distance", 1, 1))
    yield from bad_both_ways("one-code-length-code-too-many", rule,
                             dynamic(replace(_PLAIN, code={18: 1, 0: 2, 1: 2, 2: 7})))
    yield from bad_both_ways("no-end-code", "DEFLATE-END-CODE", coded({97: 1, 98: 1}, {}, b"a"))
    yield from bad_both_ways("no-codes-at-all", "DEFLATE-END-CODE", coded({}, {}))


def _missing_codes() -> Iterator[Case]:
    rule, no_code = "DEFLATE-SYMBOL", "1" * 16
    yield bad_bits("no-literal-code", rule, coded({97: 2, END: 1}, {}, b"a", no_code))
    sparse, unassigned = {END: 1, 97: 15}, "100000000000001"
    body_start = len(coded(sparse, {}).bits()) - sparse[END]
    yield bad_bits("no-15-bit-literal-code", rule, coded(sparse, {}, unassigned)
                   ).at(bit(body_start), f"'{unassigned}'")
    yield bad_bits("no-distance-code", rule, coded(_COPY_OR_END, {0: 1}, "1" + no_code)
                   ).naming("distance", "'1'")
    yield bad_bits("copy-with-empty-distance-code", rule, coded(_COPY_OR_END, {}, "1" + "0" * 16))
    cut = Table([Repeat(18, 138)], code={18: 1})
    yield bad_bits("no-code-length-code", rule, dynamic(cut, no_code))
    yield bad_bits("empty-code-length-code", rule, dynamic(Table([], code={}), "0" * 16))
    yield bad_bits("code-of-the-previous-block", rule,
                   [coded(_A_OR_END, {}, b"a", final=False), coded({END: 1}, {}, no_code)])

    rule = "HUFF-CODE"
    block = coded(_A_OR_END, {}, b"ab")
    yield bad_puff("literal-with-no-code", rule, block
                   ).at(puff_byte(block.puff().rindex(b"ab")), "literal/length", ord("b"))
    yield bad_puff("length-with-no-code", rule, coded({END: 1, 258: 1}, {0: 1}, Copy(3, 1)))
    yield bad_puff("length-past-hlit", rule, coded(_COPY_OR_END, {0: 1}, Copy(4, 1)))
    yield bad_puff("length-258-with-only-symbol-284", rule,
                   coded({END: 1, 284: 1}, {0: 1}, Copy(258, 1)))
    yield bad_puff("distance-with-no-code", rule, coded(_COPY_OR_END, {1: 1}, Copy(3, 1))
                   ).naming("distance", 0)
    yield bad_puff("distance-past-hdist", rule, coded(_COPY_OR_END, {0: 1}, Copy(3, 2)))
    yield bad_puff("code-length-with-no-code", rule, dynamic(replace(_PLAIN, code={1: 1, 18: 1})))
    yield bad_puff("repeat-with-no-code", rule, dynamic(replace(_PLAIN, code={0: 1, 1: 1})))
    yield bad_puff("literal-of-the-previous-block", rule,
                   [coded(_A_OR_END, {}, b"a", final=False), coded({END: 1}, {}, b"a")])


def _counts() -> Iterator[Case]:
    rule = "DEFLATE-TABLE-COUNTS"
    yield from both_ways("hlit-29", rule, coded({END: 1, 285: 1}, {0: 1}, Copy(258, 1)))
    yield from both_ways("hdist-29", rule, coded(_COPY_OR_END, {29: 1}, Copy(3, 24_577)))
    yield from both_ways("counts-larger-than-needed", "DEFLATE-TABLE PUFF-TABLE",
                         dynamic(replace(Table.of(_A_OR_END, {}, 270, 9), code_count=19), b"a"))
    for count in 30, 31:
        yield from bad_both_ways(f"hlit-{count}", rule,
                                 dynamic(Table.of(_A_OR_END, {}, literal_count=257 + count)),
                                 values=[count])
        yield from bad_both_ways(f"hdist-{count}", rule,
                                 dynamic(Table.of(_A_OR_END, {}, distance_count=1 + count)),
                                 values=[count])
    # The last length that is sent is the one that the block uses, which pins its place in ORDER.
    for hclen, length in enumerate(ORDER[4:], 1):
        yield from both_ways(f"hclen-{hclen}", "DEFLATE-TABLE PUFF-TABLE",
                             coded({97: length, END: length}, {}, b"a"))
    yield from both_ways("code-length-codes-of-1-to-7-bits", "DEFLATE-TABLE PUFF-TABLE", dynamic(
        replace(_PLAIN, code=staircase([2, 3, 4, 5, 6, 18, 0, 1])), b"a"))
    longest = Table([*balanced(range(286)).values(), *balanced(range(30)).values()], 286, 30,
                    code_count=19)
    yield from both_ways("longest-table", "PUFF-HEADER PUFF-TABLE", dynamic(longest, b"a"))


def _repeats() -> Iterator[Case]:
    rule = "DEFLATE-TABLE-REPEAT"
    for symbol, times in (16, 3), (16, 6), (17, 3), (17, 10), (18, 11), (18, 138):
        entries: list[Entry] = [4, Repeat(symbol, times), 4, *zeros(254 - times), 1, 0]
        yield from both_ways(f"symbol-{symbol}-{times}-times", "DEFLATE-TABLE PUFF-TABLE",
                             dynamic(Table(entries), bytes([0, times + 1])))
    valid = {
        "16-repeats-a-zero": Table([1, 0, Repeat(16, 3), *zeros(251), 1, 0]),
        "16-after-17": Table([1, Repeat(17, 3), Repeat(16, 3), *zeros(249), 1, 0]),
        "16-after-18-at-the-start": Table([Repeat(18, 11), Repeat(16, 3), *zeros(242), 1, 0]),
        "16-after-16": Table([3, Repeat(16, 3), Repeat(16, 3), *zeros(249), 3, 0]),
        "17-first": Table([Repeat(17, 3), 1, *zeros(252), 1, 0]),
        "18-across-both-codes": Table([*zeros(256), 1, Repeat(18, 12), 1], 263, 7),
        "17-to-the-very-end": Table([*zeros(256), 1, Repeat(17, 4)], 257, 4),
    }
    for name, table in valid.items():
        yield from both_ways(name, rule, dynamic(table))
    yield from both_ways("16-across-both-codes", rule,
                         dynamic(Table([*zeros(256), 2, Repeat(16, 6), 2], 260, 4), Copy(5, 3)))
    yield from both_ways("16-first-of-the-distance-lengths", rule,
                         dynamic(Table([*zeros(256), 1, 2, Repeat(16, 4)], 258, 4), Copy(3, 4)))
    yield from bad_both_ways("16-first", rule, dynamic(Table([Repeat(16, 3), *zeros(253), 1, 0])))
    for symbol, times in (16, 3), (17, 3), (18, 11):
        table = Table([*zeros(256), 2, Repeat(symbol, times)], 257, times - 1)
        yield from bad_both_ways(f"{symbol}-one-past-the-end", rule, dynamic(table),
                                 values=(times, times - 1))
    yield from bad_both_ways("18-past-the-longest-table", rule,
                             dynamic(Table([*zeros(256), 1, Repeat(18, 138)], 286, 30)))


def _puffed_tables() -> Iterator[Case]:
    block = dynamic(replace(_PLAIN, code_count=19))
    puff = block.puff()  # The counts are bytes 3 to 5, and the half bytes are in 6 to 15.
    for name, offset, value in [("hclen-16", 5, 16), ("high-half-8", 6, 0x80),
                                ("low-half-8", 6, 0x08), ("odd-half-not-zero", 15, 0x01),
                                ("symbol-byte-156", 16, 156)]:
        yield miswritten(name, "PUFF-TABLE", block, altered(puff, offset, value)
                         ).at(puff_byte(offset))
    header = puff.removesuffix(END_MARK)
    yield miswritten("header-length-one-short", "PUFF-HEADER", block, altered(puff, 1, puff[1] - 1))
    yield miswritten("byte-after-the-table", "PUFF-HEADER", block,
                     altered(header, 1, puff[1] + 1) + b"\0" + END_MARK)
    yield miswritten("header-length-without-the-table", "PUFF-HEADER", block, altered(puff, 1, 0))


def topics() -> Topics:
    return {"codes": [*_codes(), *_missing_codes()], "tables": [*_counts(), *_puffed_tables()],
            "repeats": list(_repeats())}
