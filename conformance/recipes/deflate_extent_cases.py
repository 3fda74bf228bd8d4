"""Cases for whole files: gaps, extents and the text form of their lists."""

from typing import Iterator

from case import Case, Topics
from deflate_kinds import (altered, bit, both_ways, huff_refuses, huffs, miswritten, puff_byte,
                           puff_refuses, puffs)
from deflate_layout import extent_file, lay_out
from deflate_spelling import ABABABA, Copy, coded, fixed, stored

_ONE = lay_out(b"<", ABABABA, b">")  # The extent is (8, 38, 1, 11).
_TWO = lay_out(fixed(), fixed())  # The extents are (0, 10, 0, 5) and (10, 10, 5, 5).
_WHOLE_BYTES = fixed(b"\xff" * 6)  # 64 bits


def _gaps() -> Iterator[Case]:
    rule, pattern = "EXTENT-GAP", "1101001110110111"
    for shift in range(8):
        yield from both_ways(f"around-an-extent-at-bit-{shift}", rule,
                             pattern[:8 + shift], _WHOLE_BYTES, pattern[shift:])
    for width in 1, 5, 6, 7, 14, 15:
        yield from both_ways(f"{width}-bits-from-bit-2", rule, fixed(), pattern[:width], ABABABA)
    yield from both_ways("none-between-extents-that-touch", f"{rule} EXTENT-ORDER",
                         fixed(), ABABABA, fixed())
    yield from both_ways("none-at-either-end", f"{rule} EXTENT-LENGTHS EXTENT-RANGE", _WHOLE_BYTES)
    yield from both_ways("long-gaps", rule, b"<<-" * 30_000, ABABABA, "11", b"->>" * 30_000)
    for name, offset, value, layout in [
            ("before-an-extent", 0, 0x08, lay_out("111", ABABABA)),
            ("after-an-extent", 11, 0x04, lay_out(ABABABA, b">")),
            ("in-the-last-byte", -1, 0x80, lay_out(ABABABA)),
            ("between-extents-in-one-byte", 5, 0x08, lay_out(fixed(), "111", fixed())),
            ("at-the-end-of-a-longer-gap", 7, 0x02, lay_out(fixed(), b"-", "1", fixed()))]:
        yield huff_refuses(f"stray-bit-{name}", rule, altered(layout.puffed, offset, value),
                           layout.extents
                           ).at(puff_byte(offset % len(layout.puffed)), f"0x{value:02X}")


def _ranges() -> Iterator[Case]:
    rule = "EXTENT-RANGE"
    yield from both_ways("no-extents", rule, _ONE.file)
    yield from both_ways("empty-file", rule)
    yield puff_refuses("length-0", rule, _ONE.file, [(8, 0)]).at("given: line 2", 0)
    yield puff_refuses("one-bit-past-the-file", rule, lay_out(_WHOLE_BYTES).file, [(0, 65)]
                       ).at("file: extent 1", 65, 64)
    yield puff_refuses("extent-after-the-file", rule, _ONE.file, [(56, 10)])
    yield puff_refuses("offset-that-wraps-at-32-bits", rule, _ONE.file, [(2 ** 32 + 8, 38)])
    yield puff_refuses("offset-just-below-2-to-the-63", rule, _ONE.file, [(2 ** 63 - 1, 38)])
    yield huff_refuses("deflate-length-0", rule, _ONE.puffed, [(8, 0, 1, 11)])
    yield huff_refuses("puff-length-0", rule, _ONE.puffed, [(8, 38, 1, 0)]
                       ).at("extents: line 2", 0)
    yield huff_refuses("puff-offset-2-to-the-58", rule, _ONE.puffed, [(8, 38, 2 ** 58, 11)]
                       ).at("extents: line 2", 2 ** 58)
    yield huff_refuses("deflate-length-2-to-the-58", rule, _ONE.puffed, [(8, 2 ** 58, 1, 11)])
    yield huff_refuses("puff-length-2-to-the-58", rule, _ONE.puffed, [(8, 38, 1, 2 ** 58)])
    yield huff_refuses("offset-2-to-the-58", rule, _ONE.puffed, [(2 ** 58, 38, 2 ** 55, 11)])

    rule = "EXTENT-ORDER"
    yield puff_refuses("descending", rule, _TWO.file, [(10, 10), (0, 10)])
    yield puff_refuses("same-extent-twice", rule, _TWO.file, [(0, 10), (0, 10)])
    sharing = lay_out(fixed().bits()[:-1], fixed(final=False).bits())
    yield puff_refuses("overlap-of-one-bit", rule, sharing.file, [(0, 10), (9, 10)]
                       ).at("given: line 3", 9, 10)
    yield huff_refuses("overlap-of-one-bit", rule, _TWO.puffed, [(0, 10, 0, 5), (9, 10, 5, 5)]
                       ).at("extents: line 3", 9, 10)

    rule = "EXTENT-PUFF-OFFSET"
    yield huff_refuses("puff-offset-too-low", rule, _ONE.puffed[1:], [(8, 38, 0, 11)])
    yield huff_refuses("puff-offset-too-high", rule, b"<" + _ONE.puffed, [(8, 38, 2, 11)]
                       ).at("extents: line 2", 2, 1)
    yield huff_refuses("byte-between-extents-that-touch", rule,
                       _TWO.puffed[:5] + b"\0" + _TWO.puffed[5:], [(0, 10, 0, 5), (10, 10, 6, 5)])


def _whole_blocks() -> Iterator[Case]:
    rule = "EXTENT-BLOCKS"
    yield puff_refuses("last-bit-outside-the-extent-with-ones-after-it", rule,
                       lay_out(fixed(), "111111").file, [(0, 9)])
    with_table = coded({97: 1, 256: 1}, {}, b"a", final=False)
    yield from both_ways("blocks-of-each-type", rule,
                         [fixed(b"a", final=False), stored(b"b", False), with_table, stored(b"c")])
    yield from both_ways("blocks-after-a-final-one", rule, [ABABABA, stored(b"a"), ABABABA])
    far_copy = fixed(Copy(257, 32_768))
    for name, block, bit_length in [
            ("block-header", ABABABA, 2), ("literal", ABABABA, 10), ("end-code", ABABABA, 37),
            ("body", ABABABA, 31), ("extra-bits", far_copy, 33), ("table", with_table, 40),
            ("nlen", stored(b"ab"), 39), ("stored-bytes", stored(b"ab"), 55)]:
        yield puff_refuses(f"end-inside-{name}", rule, lay_out(block).file, [(0, bit_length)]
                           ).at(bit(bit_length))
    yield puff_refuses("one-bit-to-spare", rule, _ONE.file, [(8, 39)])
    yield puff_refuses("end-rounded-up-to-a-byte", rule, lay_out(fixed()).file, [(0, 16)])

    rule = "EXTENT-LENGTHS"
    unended = fixed(b"\xff" * 6).puff()[:-2]
    yield huff_refuses("no-end-mark-before-a-gap-that-is-no-item", rule, unended + b"\xff\xff",
                       [(0, 64, 0, len(unended))])
    yield huff_refuses("deflate-length-one-short", rule, _ONE.puffed, [(8, 37, 1, 11)]
                       ).naming(38, 37)
    whole = _WHOLE_BYTES.puff()
    yield huff_refuses("end-mark-reaches-into-the-gap", rule, whole, [(0, 64, 0, len(whole) - 1)]
                       ).at(puff_byte(len(whole) - 2), len(whole) - 1)
    yield huff_refuses("deflate-length-one-over", rule, _ONE.puffed, [(8, 39, 1, 11)])
    yield huff_refuses("largest-deflate-length", rule, _ONE.puffed, [(8, 2 ** 58 - 1, 1, 11)])
    for name, size in [("header", 2), ("run", 5), ("copy", 8), ("body", 9), ("end-mark", 10)]:
        yield miswritten(f"end-inside-{name}", rule, ABABABA, ABABABA.puff()[:size])
    yield miswritten("one-byte-to-spare", rule, ABABABA, ABABABA.puff() + b"\0")
    for name, size in [("first-gap", 0), ("puff-extent", 11)]:
        yield huff_refuses(f"file-ends-inside-{name}", rule, _ONE.puffed[:size], _ONE.extents)
    yield huff_refuses("no-gap-to-fill-the-last-byte", rule, _ONE.puffed[:12], _ONE.extents
                       ).at(puff_byte(12), 12, 13)


def _extent_files() -> Iterator[Case]:
    rule = "EXTENT-FILE"
    text = extent_file(_TWO.extents)
    heading, rows = text.split("\n", 1)
    for name, form in {
            "crlf": text.replace("\n", "\r\n").encode(),
            "300-kb-of-blank-lines": (heading + "\n" * 300_000 + rows).encode(),
            "spaces-between-cells": text.replace("\t", " \t  ").encode(),
            "spaces-around-cells": b" " + text.replace("\n", "\t\n ").encode(),
            "blank-lines": b"\n" + text.replace("\n", "\n\n").encode(),
            "no-last-line-end": text.rstrip().encode()}.items():
        yield huffs(name, rule, _TWO, form)
    yield huffs("leading-zeros", rule, _ONE, extent_file([("08", "0" * 30 + "38", "01", "011")]))
    yield puffs("four-columns", rule, _TWO, text)
    yield puffs("ignores-puff-columns", rule, _ONE, extent_file([(8, 38, 99, 0)]))
    for name, faulty in {
            "empty-list-file": "",
            "no-heading": rows,
            "different-heading": text.replace("puff_byte_length", "puff_bit_length"),
            "two-columns": extent_file(_TWO.extents, 2),
            "three-cells": f"{heading}\n0\t10\t0\n",
            "five-cells": f"{heading}\n0\t10\t0\t5\t0\n"}.items():
        yield huff_refuses(name, rule, _TWO.puffed, faulty)
    yield puff_refuses("three-columns", rule, _ONE.file, extent_file(_ONE.extents, 3))
    yield puff_refuses("four-cells-under-two-columns", rule, _TWO.file, extent_file([], 2) + rows)
    for name, cell in {"minus-sign": "-8", "plus-sign": "+8", "hexadecimal": "0x8",
                       "decimal-point": "8.0", "arabic-indic-digit": "\u0668",
                       "number-2-to-the-63": str(2 ** 63),
                       "number-that-wraps-at-64-bits": str(2 ** 64 + 8),
                       "number-of-60-digits": "9" * 60}.items():
        yield puff_refuses(name, rule, _ONE.file, [(cell, 38)]).at("given: line 2", f"'{cell}'")
    yield puff_refuses("number-of-1000-digits", rule, _ONE.file, [("9" * 1000, 38)]
                       ).at("given: line 2", f"'{'9' * 60}...'")


def topics() -> Topics:
    return {"gaps": list(_gaps()), "extents": [*_ranges(), *_whole_blocks()],
            "extent-files": list(_extent_files())}
