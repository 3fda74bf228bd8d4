"""Cases for VCDIFF's secondary compression: LZMA and DJW."""

import zlib
from dataclasses import replace
from typing import Mapping, Sequence

from case import Case, File, Topics
from deflate_bits import codes, pack
from vcdiff_spelling import MAGIC, OLD, add, bad, copy, declined, good, integer, literal, window

DJW, LZMA, FGK = 1, 2, 16
LENGTHS = 0, 4, 5, 6, 7, 8, 9, 10, 3, 11, 2, 12, 13, 1, 14, 15, 16, 17, 18, 19, 20


def header(compressor: int) -> bytes:
    return MAGIC + bytes([0, 1, compressor])


def packed_data(length: int, packed: bytes) -> bytes:
    """A window of one ADD, whose data is compressed."""
    return window(length, integer(length) + packed, add(length), compressed=1)


def xz(dictionary: int = 12, padding: int = 0) -> bytes:
    block = bytes([2, 0, 0x21, 1, dictionary, 0, 0, padding])
    crc = zlib.crc32(block).to_bytes(4, "little")
    return bytes.fromhex("fd377a585a00 0000 ff12d941") + block + crc


def stored(data: bytes, control: int = 1) -> bytes:
    return bytes([control]) + (len(data) - 1).to_bytes(2, "big") + data


def sections() -> list[Case]:
    rule = "SECONDARY"
    hi = xz() + stored(b"hi")
    return [
        good("unused-fgk", rule, header(FGK) + literal(b"hi"), b"hi"),
        declined("unknown-compressor", rule, header(3) + packed_data(2, hi)).naming(3, "unknown"),
        bad("no-compressor", rule, MAGIC + b"\0\0" + packed_data(2, hi)),
        bad("plain-length-0", rule, header(LZMA) + packed_data(0, xz())),
        bad("no-plain-length", rule, header(LZMA) + window(0, compressed=4)),
        bad("plain-data-left", "INSTRUCTIONS",
            header(LZMA) + window(1, b"\2" + hi, add(1), compressed=1)),
    ]


def lzma() -> list[Case]:
    rule = "LZMA"
    start = header(LZMA)
    hi = stored(b"hi")
    far = File("vcdiff/far.lzma2").read()
    far_text = OLD + b"\0" * 600000 + OLD
    just_past = File("vcdiff/past-256-kib.lzma2").read()
    just_past_text = OLD + bytes(2**18 + 1 - len(OLD)) + OLD
    twenty_his = bytes.fromhex("0027 0008 5d 00341a685010000000")  # A chunk less its control byte.
    by_xz = "Chunks by liblzma with a dictionary of 1 MiB; the rest spelled from the specification"

    def all_three(lead: bytes, control: int) -> bytes:
        data, code, address = (integer(len(plain)) + lead + stored(plain, control)
                               for plain in (b"hi", add(2) + copy(2), bytes([control])))
        return window(4, data, code, address, segment=(16, 0), compressed=7)

    spelled = [
        good("three-streams", rule, start + all_three(xz(), 1) + all_three(b"", 2), b"hibchicd"),
        good("plain-section-between", rule, start + packed_data(2, xz() + hi) + literal(b"-")
             + packed_data(3, stored(b"y", 2) + stored(b"ou", 2)), b"hi-you"),
        good("starts-in-second-window", rule, start + literal(b"-") + packed_data(2, xz(0) + hi),
             b"-hi"),
        good("dictionary-claims-4-gib", "LZMA LIMIT", start + packed_data(2, xz(40) + hi), b"hi"),
        bad("dictionary-code-41", rule, start + packed_data(2, xz(41) + hi)),
        bad("wrong-magic", rule, start + packed_data(2, b"\xfe" + xz()[1:] + hi)),
        bad("wrong-crc", rule, start + packed_data(2, xz()[:-1] + b"\0" + hi)),
        bad("header-padding-not-zero", rule, start + packed_data(2, xz(padding=1) + hi)),
        bad("headers-twice", rule, start + packed_data(2, xz() + hi) * 2),
        bad("chunks-too-short", rule, start + packed_data(3, xz() + hi)).naming(2, 3),
        bad("chunks-too-long", rule, start + packed_data(1, xz() + hi)),
        bad("chunk-cut", rule, start + packed_data(2, xz() + hi[:-1])),
        bad("end-marker", rule, start + packed_data(2, xz() + hi + b"\0")),
        *(bad(f"control-{control}", rule, start + packed_data(2, xz() + stored(b"hi", control))
              ).at("patch: byte 38", control) for control in (3, 127)),
        bad("first-chunk-keeps-dictionary", rule, start + packed_data(2, xz() + stored(b"hi", 2))),
    ]
    return spelled + [replace(case, origin=by_xz) for case in (
        good("far-match", rule, start + packed_data(2, xz(16) + hi)
             + packed_data(len(far_text), far) + packed_data(2, hi), b"hi" + far_text + b"hi"),
        good("match-one-past-256-kib", rule,
             start + packed_data(len(just_past_text), xz(13) + just_past), just_past_text),
        good("properties-after-stored-chunk", rule,
             start + packed_data(56, xz() + stored(bytes(16)) + b"\xc0" + twenty_his),
             bytes(16) + b"hi" * 20),
        bad("match-past-dictionary", rule, start + packed_data(len(far_text), xz(14) + far)),
        bad("damaged", rule,
            start + packed_data(len(far_text), xz(16) + far[:6] + b"\1" + far[7:])))]


def list_coded(values: Sequence[int], start: Sequence[int], width: int) -> str:
    """In a code whose symbols all have `width` bits, so that each is its own number."""
    order, symbols, repeats = list(start), [], 0
    for value in (*values, None):
        if value == order[0]:
            repeats += 1
            continue
        while repeats:
            repeats, digit = divmod(repeats - 1, 2)
            symbols.append(digit)
        if value is not None:
            symbols.append(order.index(value) + 1)
            order.insert(0, order.pop(order.index(value)))
    return "".join(f"{symbol:0{width}b}" for symbol in symbols)


def djw_bits(text: bytes, tables: Sequence[Mapping[int, int]], selectors: Sequence[int] = (0,),
             sector: int = 5, extra_lengths: int = 0) -> str:
    many = len(tables) > 1
    lengths = [table.get(byte, 0) for index, table in enumerate(tables) for byte in range(256)
               if index == 0 or byte in tables[index - 1]]
    bits = f"{len(tables) - 1:03b}" + (f"{sector // 5 - 1:05b}" if many else "")
    bits += "1111" + "0101" * 22 + list_coded(lengths + [0] * extra_lengths, LENGTHS, 5)
    if many:
        bits += "100" * (len(tables) + 1) + list_coded(selectors, range(len(tables)), 4)
    return bits + "".join(codes(tables[selectors[at // sector if many else 0]])[byte]
                          for at, byte in enumerate(text))


def djw() -> list[Case]:
    a, b, c = b"abc"
    first, second, third = {a: 1, b: 2, c: 2}, {a: 2, b: 2, c: 1}, {a: 1, c: 1}
    ladder = {byte: min(byte + 1, 20) for byte in range(21)}
    eight = [{a: length, b: 9 - length} for length in range(1, 9)]

    def patch(length: int, bits: str) -> bytes:
        return header(DJW) + packed_data(length, pack(bits))

    def holds(name: str, text: bytes, tables: Sequence[Mapping[int, int]],
              selectors: Sequence[int] = (0,), sector: int = 5) -> Case:
        return good(name, "DJW", patch(len(text), djw_bits(text, tables, selectors, sector)), text)

    usual = djw_bits(b"abc" * 9, [first])
    return [
        holds("one-table", b"abacab", [first]),
        holds("one-symbol", b"a" * 40000, [{a: 1}]),
        holds("every-code-length", bytes(range(21)), [ladder]),
        holds("every-byte", bytes(range(256)), [dict.fromkeys(range(256), 8)]),
        holds("last-sector-full", b"abcabccabc", [first, second], [1, 0]),
        holds("last-sector-short", b"abcabccabcb", [first, second], [0, 1, 1]),
        holds("sectors-of-160", b"a" * 160 + b"c", [first, second], [0, 1], 160),
        holds("run-skips-dropped-byte", b"abcabacacacaacc", [first, third, third], [0, 2, 1]),
        holds("eight-tables", b"abbab" * 8, eight, range(7, -1, -1)),
        good("padding-of-ones", "DJW", patch(27, usual + "1" * (-len(usual) % 8)), b"abc" * 9),
        bad("cut", "DJW", patch(27, usual[:-16])),
        bad("byte-left", "DJW", patch(27, usual + "0" * 8)),
        bad("claims-a-terabyte", "DJW",
            header(DJW) + window(1, integer(10**12) + pack(usual), add(1), compressed=1)),
        bad("too-many-codes", "DJW", patch(1, djw_bits(b"a", [{a: 1, b: 1, c: 20}]))),
        bad("unused-code", "DJW", patch(1, djw_bits(b"", [{a: 1}]) + "1" * 20)),
        bad("list-code-empty", "DJW", patch(1, "0" * 64)),
        bad("run-past-lengths", "DJW", patch(1, djw_bits(b"a", [first], extra_lengths=1))),
        bad("run-past-selectors", "DJW", patch(1, djw_bits(b"a", [first, second], [0, 0]))),
    ]


def topics() -> Topics:
    return {"secondary": sections(), "lzma": lzma(), "djw": djw()}
