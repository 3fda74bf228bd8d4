"""The kinds of case that the recipes of the deflate chapter are made of."""

from typing import Sequence

from case import Case, gives, refused
from deflate_layout import Layout, Part, extent_file, lay_out
from deflate_spelling import Block

PUFF = "puff @file @puff @extents --use @given"
HUFF = "huff @puff @extents @file"

Rows = Sequence[Sequence[object]]


def bit(offset: int) -> str:
    """The place of a bit of the file that is puffed."""
    return f"file: byte {offset // 8}, bit {offset % 8}"


def puff_byte(offset: int) -> str:
    return f"puff: byte {offset}"


def puffs(name: str, rules: str, layout: Layout, given: bytes | str | None = None) -> Case:
    return Case(f"puff-{name}", rules, PUFF,
                {"file": layout.file, "given": given or extent_file(layout.extents, 2)},
                gives({"puff": layout.puffed, "extents": extent_file(layout.extents)}))


def huffs(name: str, rules: str, layout: Layout, extents: bytes | str | None = None) -> Case:
    return Case(f"huff-{name}", rules, HUFF,
                {"puff": layout.puffed, "extents": extents or extent_file(layout.extents)},
                gives({"file": layout.file}))


def both_ways(name: str, rules: str, *parts: Part) -> list[Case]:
    """A valid file, puffed and huffed."""
    layout = lay_out(*parts)
    for block in layout.blocks:
        block.check_with_zlib()
    return [puffs(name, rules, layout), huffs(name, rules, layout)]


def puff_refuses(name: str, rule: str, file: bytes, given: Rows | str) -> Case:
    text = given if isinstance(given, str) else extent_file(given, 2)
    return Case(f"puff-refuses-{name}", rule, PUFF, {"file": file, "given": text}, refused(rule))


def huff_refuses(name: str, rule: str, puffed: bytes, extents: Rows | str) -> Case:
    text = extents if isinstance(extents, str) else extent_file(extents)
    return Case(f"huff-refuses-{name}", rule, HUFF, {"puff": puffed, "extents": text},
                refused(rule))


def bad_bits(name: str, rule: str, *parts: Part) -> Case:
    """A file with a fault in a block, which puffing refuses."""
    layout = lay_out(*parts)
    return puff_refuses(name, rule, layout.file, layout.extents)


def bad_puff(name: str, rule: str, *parts: Part) -> Case:
    """A file with a fault in a block, which huffing refuses."""
    layout = lay_out(*parts)
    return huff_refuses(name, rule, layout.puffed, layout.extents)


def bad_both_ways(name: str, rule: str, *parts: Part, values: Sequence[object] = ()) -> list[Case]:
    return [kind(name, rule, *parts).naming(*values) for kind in (bad_bits, bad_puff)]


def altered(data: bytes, offset: int, value: int) -> bytes:
    """The data with one byte replaced. A negative offset counts from the end."""
    changed = bytearray(data)
    assert changed[offset] != value
    changed[offset] = value
    return bytes(changed)


def miswritten(name: str, rule: str, block: Block, puff: bytes) -> Case:
    """A faulty puff in place of the right one for this block."""
    bit_length = len(block.bits())
    gap = b"\0" if bit_length % 8 else b""
    return huff_refuses(name, rule, puff + gap, [(0, bit_length, 0, len(puff))])
