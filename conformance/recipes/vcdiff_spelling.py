"""Spells VCDIFF patches field by field, as spec/vcdiff.md lays them out."""

from typing import Optional

from case import PATCH, Case, Content, gives, refused, unsupported

MAGIC = b"\xd6\xc3\xc4"
PLAIN = MAGIC + b"\0\0"
EXTENDED = MAGIC + b"S\0"
OLD = b"abcdefghijklmnop"
SOURCE, TARGET, CHECKSUM = 1, 2, 4
NOOP, ADD, RUN, COPY = range(4)

Half = tuple[int, int, int]


def integer(value: int) -> bytes:
    groups = [value & 0x7F]
    while value := value >> 7:
        groups.append(0x80 | value & 0x7F)
    return bytes(reversed(groups))


def counted(data: bytes) -> bytes:
    return integer(len(data)) + data


def add(size: int) -> bytes:
    return b"\1" + integer(size)


def run(size: int) -> bytes:
    return b"\0" + integer(size)


def copy(size: int, mode: int = 0) -> bytes:
    return bytes([19 + 16 * mode]) + integer(size)


def window(length: int, data: bytes = b"", instructions: bytes = b"", addresses: bytes = b"", *,
           segment: Optional[tuple[int, int]] = None, origin: int = SOURCE, checksum: bytes = b"",
           compressed: int = 0, slack: int = 0) -> bytes:
    """`segment` is a length and a position. `slack` is added to the delta length."""
    sections = data, instructions, addresses
    delta = (integer(length) + bytes([compressed]) + b"".join(integer(len(s)) for s in sections)
             + checksum + b"".join(sections))
    indicator = (origin if segment else 0) | (CHECKSUM if checksum else 0)
    return (bytes([indicator]) + b"".join(map(integer, segment or ()))
            + integer(len(delta) + slack) + delta)


def literal(text: bytes, checksum: bytes = b"") -> bytes:
    """A window of one ADD."""
    return window(len(text), text, add(len(text)), checksum=checksum)


def default_table() -> list[tuple[Half, Half]]:
    none = NOOP, 0, 0
    table = [((RUN, 0, 0), none)] + [((ADD, size, 0), none) for size in range(18)]
    table += [((COPY, size, mode), none) for mode in range(9) for size in (0, *range(4, 19))]
    table += [((ADD, first, 0), (COPY, second, mode)) for mode in range(9)
              for first in range(1, 5) for second in ((4, 5, 6) if mode < 6 else (4,))]
    return table + [((COPY, 4, mode), (ADD, 1, 0)) for mode in range(9)]


def table_patch(changes: dict[int, tuple[Half, Half]]) -> bytes:
    """Copies the default table's 1536 bytes, but for those of the opcodes in `changes`."""
    changed = {512 * field + 256 * half + opcode: halves[half][field]
               for opcode, halves in changes.items() for half in range(2) for field in range(3)}
    data = instructions = addresses = b""
    done = 0
    for offset, value in sorted(changed.items()):
        instructions += copy(offset - done) + add(1)
        addresses += integer(done)
        data += bytes([value])
        done = offset + 1
    if done < 1536:
        instructions += copy(1536 - done)
        addresses += integer(done)
    return PLAIN + window(1536, data, instructions, addresses, segment=(1536, 0))


def with_table(patch: bytes, near: int = 4, same: int = 3) -> bytes:
    return MAGIC + b"\0\2" + counted(bytes([near, same]) + patch)


def good(name: str, rules: str, patch: bytes, new: Content, old: bytes = OLD) -> Case:
    return Case(name, rule_ids(rules), PATCH, {"old": old, "patch": patch}, gives({"new": new}))


def bad(name: str, rule: str, patch: bytes, old: bytes = OLD) -> Case:
    rule = rule_ids(rule)
    return Case(name, rule, PATCH, {"old": old, "patch": patch}, refused(rule))


def declined(name: str, rule: str, patch: bytes, new: Optional[Content] = None) -> Case:
    expect = unsupported(rule_ids(rule), None if new is None else {"new": new})
    return Case(name, rule_ids(rule), PATCH, {"old": OLD, "patch": patch}, expect)


def rule_ids(rules: str) -> str:
    """The recipes leave out the prefix that all rules of the chapter have."""
    return " ".join(f"VCDIFF-{rule}" for rule in rules.split())
