"""Spells the lists and streams of spec/reloc.md, and the cases that run on them."""

from typing import Iterable, Optional

from case import SPELLED, Case, Content, Json, gives, refused

HEADING = "offset\ttype\tsym\taddend\n"
Row = tuple[int, int, int, Optional[int]]


def listing(rows: Iterable[Row]) -> str:
    return HEADING + "".join(f"{offset:#x}\t{kind}\t{symbol}\t{'-' if addend is None else addend}\n"
                             for offset, kind, symbol, addend in rows)


def arm(*offsets: int) -> list[Row]:
    return [(offset, 23, 0, None) for offset in offsets]


def arm64(*offsets: int, addend: Optional[int] = 0) -> list[Row]:
    return [(offset, 1027, 0, addend) for offset in offsets]


def _leb128(value: int, signed: bool) -> bytes:
    bits = max(value, ~value).bit_length() + signed
    groups = [value >> shift & 0x7F for shift in range(0, max(bits, 1), 7)]
    return bytes([group | 0x80 for group in groups[:-1]] + groups[-1:])


def apr1(*numbers: int) -> bytes:
    return b"APR1" + b"".join(_leb128(number, False) for number in numbers)


def apa1(*numbers: int) -> bytes:
    return b"APA1" + b"".join(_leb128(number, True) for number in numbers)


def aps2(*numbers: int) -> bytes:
    return b"APS2" + b"".join(_leb128(number, True) for number in numbers)


def relr(word_bytes: int, *words: int) -> bytes:
    return b"".join(word.to_bytes(word_bytes, "little") for word in words)


def padded(stream: bytes) -> bytes:
    return stream + bytes(-len(stream) % 4)


def decoding(name: str, rules: str, form: str, stream: Content, expect: Json,
             origin: str = SPELLED) -> Case:
    return Case(name, rules, f"relocs decode @stream @list.tsv --format {form}",
                {"stream": stream}, expect, origin)


def encoding(name: str, rules: str, form: str, text: Content, expect: Json,
             origin: str = SPELLED) -> Case:
    return Case(name, rules, f"relocs encode @list.tsv @stream --format {form}",
                {"list.tsv": text}, expect, origin)


def decodes(name: str, rules: str, form: str, stream: bytes, rows: Iterable[Row]) -> Case:
    return decoding(name, rules, form, stream, gives({"list.tsv": listing(rows)}))


def encodes(name: str, rules: str, form: str, rows: Iterable[Row], stream: bytes) -> Case:
    return encoding(name, rules, form, listing(rows), gives({"stream": stream}))


def bad_stream(name: str, rule: str, form: str, stream: bytes) -> Case:
    return decoding(name, rule, form, stream, refused(rule))


def bad_list(name: str, rule: str, form: str, rows: Iterable[Row]) -> Case:
    return encoding(name, rule, form, listing(rows), refused(rule))
