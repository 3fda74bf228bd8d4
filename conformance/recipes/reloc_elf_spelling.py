"""Spells a small shared library field by field, so that a case can get any one of them wrong."""

import struct
from dataclasses import dataclass, field, replace
from typing import Mapping, Optional, Sequence

from case import File

Entry = tuple[int, int, int, int]  # offset, type, symbol, addend
Tag = tuple[int, int]
TABLE = 0x140  # The offset and address of the relocation table.
DATA = 0x10000  # What is added to an offset of the second segment to give its address.
LOAD, DYNAMIC, GNU_STACK = 1, 2, 0x6474E551


def vector(path: str) -> File:
    """A linked library or its list, which the corpora keep compressed."""
    return File(f"reloc-elf/{path}.gz", gunzip=True)


@dataclass(frozen=True)
class Machine:
    number: int
    word: int
    relative: int


ARM, AARCH64, X86_64 = Machine(40, 4, 23), Machine(183, 8, 1027), Machine(62, 8, 8)


@dataclass(frozen=True)
class Library:
    """`wrong` replaces fields by name: "e_type", or "text.p_offset" in a segment or section.

    `table_tags` replaces the three tags of the table, and `more_tags` follows them. A `stream`
    makes the library a padded one, and without `placeholder` there is no section for it. `code`
    follows the table, `lead` ends where the table starts, and `symbols` adds unloaded sections.
    """

    machine: Machine
    entries: Sequence[Entry]
    wrong: Mapping[str, int] = field(default_factory=dict)
    table_tags: Optional[Sequence[Tag]] = None
    more_tags: Sequence[Tag] = ()
    slots: int = 6
    stream: Optional[bytes] = None
    placeholder: bool = True
    code: bytes = b"the code"
    lead: bytes = b""
    symbols: bool = False

    def _fields(self, part: str, layout: str, **values: int) -> bytes:
        codes = layout.replace("W", "I" if self.machine.word == 4 else "Q")
        return struct.pack("<" + codes, *(self.wrong.get(part + name, value)
                                          for name, value in values.items()))

    def _words(self, *values: int) -> bytes:
        size = self.machine.word
        return b"".join((value % 256 ** size).to_bytes(size, "little") for value in values)

    def _segment(self, name: str, kind: int, flags: int, offset: int, size: int) -> bytes:
        part = name + "."
        address = offset and offset + DATA
        alignment = {LOAD: 4096, DYNAMIC: 4, GNU_STACK: 0 if self.machine == ARM else 16}[kind]
        flag_field = self._fields(part, "I", p_flags=flags)
        place = self._fields(part, "WWWWW", p_offset=offset, p_vaddr=address, p_paddr=address,
                             p_filesz=size, p_memsz=size)
        return (self._fields(part, "I", p_type=kind)
                + (place + flag_field if self.machine.word == 4 else flag_field + place)
                + self._fields(part, "W", p_align=alignment))

    def spell(self) -> bytes:
        word = self.machine.word
        rel = ".rel.dyn" if word == 4 else ".rela.dyn"
        table = b"".join(self._words(offset, symbol << 8 | kind) if word == 4
                         else self._words(offset, symbol << 32 | kind, addend)
                         for offset, kind, symbol, addend in self.entries)
        text_at = TABLE + len(table)
        dynamic_at = text_at + len(self.code)
        dynamic_size = self.slots * 2 * word
        comment = b"odd" * self.symbols
        stream_at = dynamic_at + dynamic_size + len(comment)
        first_tag, entry_size = (17, 8) if word == 4 else (7, 24)
        usual = [(first_tag, TABLE), (first_tag + 1, len(table)), (first_tag + 2, entry_size)]
        tags = [*(usual if self.table_tags is None else self.table_tags), *self.more_tags]
        if self.stream is not None:
            tags += [(0x6000000D, stream_at), (0x6000000E, len(self.stream))]
        dynamic = b"".join(self._words(*tag) for tag in tags).ljust(dynamic_size, b"\0")
        android = ".android" + rel if self.placeholder else rel
        names = "\0".join(["", *[".symtab", ".strtab"] * self.symbols, ".shstrtab",
                           *([] if self.placeholder else [rel]), ".text", ".dynamic",
                           *[".comment"] * self.symbols, *[android] * self.placeholder, ""])
        parts = [("table", rel, 9 if word == 4 else 4, TABLE, table),
                 ("text", ".text", 1, text_at, self.code),
                 ("dynamic", ".dynamic", 6, dynamic_at + DATA, dynamic),
                 *[("comment", ".comment", 1, 0, comment)] * self.symbols,
                 *([("stream", android, 1, 0, self.stream or b"NULL")] * self.placeholder),
                 *[("symbols", ".symtab", 2, 0, bytes(8 + 2 * word)),
                   ("strings", ".strtab", 3, 0, b"\0")] * self.symbols,
                 ("names", ".shstrtab", 3, 0, names.encode())]
        body, sections = b"", bytes(16 + 6 * word)
        growth = len(self.stream or b"NULL") - 4  # It moves what follows, aligned or not.
        for part, name, kind, address, content in parts:
            if part == "symbols":
                body += bytes((growth - len(body)) % word)
            sections += self._fields(
                part + ".", "IIWWWWIIWW", sh_name=names.index(name + "\0"), sh_type=kind,
                sh_flags=2 if address else 0, sh_addr=address, sh_offset=TABLE + len(body),
                sh_size=len(content), sh_link=0, sh_info=0, sh_addralign=1, sh_entsize=0)
            body += content
        body += bytes((growth - len(body)) % word)
        header = self._fields(
            "", "IBBB9xHHIWWWIHHHHHH", magic=0x464C457F, ei_class=word // 4, ei_data=1,
            ei_version=1, e_type=3, e_machine=self.machine.number, e_version=1, e_entry=0,
            e_phoff=40 + 3 * word, e_shoff=TABLE + len(body), e_flags=0, e_ehsize=40 + 3 * word,
            e_phentsize=8 + 6 * word, e_phnum=4, e_shentsize=16 + 6 * word,
            e_shnum=len(parts) + 1, e_shstrndx=len(parts))
        segments = (self._segment("text", LOAD, 5, 0, dynamic_at)
                    + self._segment("data", LOAD, 6, dynamic_at, dynamic_size)
                    + self._segment("dynamic", DYNAMIC, 6, dynamic_at, dynamic_size)
                    + self._segment("stack", GNU_STACK, 6, 0, 0))
        headers = (header + segments).ljust(TABLE - len(self.lead), b"\0")
        return headers + self.lead + body + sections

    def spell_with_segments_last(self) -> bytes:
        """The program headers are copied to the end of the file, and are found there."""
        plain, word = self.spell(), self.machine.word
        moved = replace(self, wrong={**self.wrong, "e_phoff": len(plain)}).spell()
        return moved + plain[40 + 3 * word:][:4 * (8 + 6 * word)]
