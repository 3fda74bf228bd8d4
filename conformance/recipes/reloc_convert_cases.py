"""Cases for RELR and APS2 in a linked library. The bytes are free, so each lists the result."""

import struct
from dataclasses import replace
from typing import Iterator, Sequence

from case import (Case, Content, Digest, File, Json, Topics, as_bytes, at_most, gives, refused,
                  then, unsupported)
from reloc_elf_spelling import AARCH64, ARM, TABLE, X86_64, Entry, Library, Machine

HEADING = "offset\ttype\tsym\taddend\n"
VECTORS = "Linked by GNU ld 2.40, gold or LLD 14; listed by llvm-readelf 14"
SPELLED = "Spelled from the specification"
RELATIVE_TYPES = ("8", "23", "1027")
KEPT_SECTION_TYPES = (1, 3, 7, 8, 11, 14, 15)  # All but the tables that describe relocations.


def vector(name: str) -> File:
    return File(f"reloc-elf/{name}.gz", gunzip=True)


def rows(name: str) -> list[list[str]]:
    return [line.split("\t") for line in as_bytes(vector(name)).decode().splitlines()[1:]]


def listing(table: Sequence[Sequence[str]]) -> str:
    return HEADING + "".join("\t".join(row) + "\n" for row in table)


def unpacked(table: Sequence[Sequence[str]]) -> str:
    """CONVERT-UNPACK's order."""
    relative = sorted((row for row in table if row[1] in RELATIVE_TYPES),
                      key=lambda row: int(row[0], 16))
    return listing(relative + [row for row in table if row[1] not in RELATIVE_TYPES])


def lists(file: str, expected: str) -> Json:
    return then(f"relocs list @{file} @{file}.tsv", {f"{file}.tsv": expected})


def loads(file: str, library: Content, stores_addends: bool, needs: Sequence[str] = ()) -> Json:
    """CONVERT-KEEPS: the code, data and symbols of `library` stay where they are."""
    data = bytearray(as_bytes(library))
    wide = data[4] == 2
    table, count = struct.unpack_from("<40xQ12xH" if wide else "<32xI12xH", data)
    sections = [struct.unpack_from("<4xIQQQQ" if wide else "<4x5I", data,
                                   table + index * (64 if wide else 40)) for index in range(count)]
    kept = [(kind, address, offset, size) for kind, flags, address, offset, size in sections
            if flags & 2 and kind in KEPT_SECTION_TYPES and size]
    for kind, _, _, start, length in sections:
        if kind == 4 and stores_addends:
            for place, info, addend in struct.iter_unpack("<QQq", data[start:start + length]):
                for _, address, offset, size in kept:
                    if str(info) in RELATIVE_TYPES and address <= place < address + size:
                        struct.pack_into("<q", data, offset + place - address, addend)
    ranges = [{"address": address, "size": size,
               "sha256": Digest.of(bytes(size if kind == 8 else data[offset:offset + size])).sha256}
              for kind, address, offset, size in kept]
    return {"check": "loads", "file": file, "ranges": ranges, "needs": sorted(needs)}


def comes_back(library: Content, expected: str) -> list[Json]:
    return [then("relocs unpack @out @back", {"in": library}), lists("back", expected)]


def pack(name: str, rule: str, library: Content, options: str, expect: Json,
         origin: str = SPELLED) -> Case:
    return Case(name, rule, f"relocs pack @in @out --format {options}", {"in": library}, expect,
                origin)


def linked() -> Iterator[Case]:
    for name in ("mixed.arm.gold", "mixed.arm64.bfd"):
        library, table = vector(f"packer/{name}.in.so"), rows(f"packer/{name}.in.dyn.tsv")
        size = len(as_bytes(library))
        relr = [row[:3] + ["-"] for row in table if row[1] in RELATIVE_TYPES]
        others = [row for row in table if row[1] not in RELATIVE_TYPES]
        checks = [lists("out", listing(others + relr)), *comes_back(library, unpacked(table)),
                  loads("out", library, True), loads("back", library, True)]
        if "arm64" in name:  # ARM's table here is barely a page.
            yield pack(f"{name}-relr", "CONVERT-RELR CONVERT-KEEPS CONVERT-SMALLER", library,
                       "relr", gives({}, at_most("out", size - 4096), *checks), VECTORS)
        yield pack(f"{name}-relr-padded", "CONVERT-SMALLER CONVERT-RELR", library, "relr --pad",
                   gives({}, *checks), VECTORS)
    for machine in ("arm", "arm64", "x86_64"):
        name = f"lld/mixed.{machine}"
        yield pack(f"{machine}-from-lld-has-no-slot", "CONVERT-TAGS", vector(f"{name}.none.so"),
                   "relr", unsupported("CONVERT-TAGS"), VECTORS)
        for mode, form in (("relr", "aps2"), ("android", "relr")):
            yield pack(f"{machine}-with-{mode}-as-{form}", "CONVERT-PACKED",
                       vector(f"{name}.{mode}.so"), form, refused("CONVERT-PACKED"), VECTORS)
    for name, tables in (("arm.android", "dyn"), ("arm64.android", "dyn"),
                         ("x86_64.android", "dyn"), ("arm.relr", "dyn relr")):
        table = [row for kind in tables.split() for row in rows(f"lld/mixed.{name}.{kind}.tsv")]
        yield Case(f"unpack-{name}", "CONVERT-UNPACK", "relocs unpack @in @out",
                   {"in": vector(f"lld/mixed.{name}.so")},
                   gives({}, lists("out", unpacked(table)),
                         loads("out", vector(f"lld/mixed.{name}.so"), False)), VECTORS)
    for name, need in (("libc", "libc.so.6 GLIBC_2.2.5"), ("libm", "libm.so.6 GLIBC_2.2.5")):
        library = File(f"reloc-convert/needs-{name}.so.gz", gunzip=True)
        for form in ("relr", "aps2"):
            added = ["libc.so.6 GLIBC_ABI_DT_RELR"] if form == "relr" else []
            checks = [loads("out", library, form == "relr", [need, *added]),
                      at_most("out", len(as_bytes(library)) - 4096),
                      then("relocs unpack @out @back", {"in": library}),
                      loads("back", library, form == "relr", [need])]
            yield pack(f"needs-a-version-of-{name}-{form}", "CONVERT-VERSION-NEED CONVERT-KEEPS",
                       library, form, gives({}, *checks),
                       "400 pointers and one call, by gcc 12.2 and GNU ld 2.40 for glibc 2.36")


def spelled(machine: Machine, entries: Sequence[Entry]) -> list[list[str]]:
    return [[hex(offset), str(kind), str(symbol), "-" if machine == ARM else str(addend)]
            for offset, kind, symbol, addend in entries]


def aps2() -> Iterator[Case]:
    for title, machine in (("arm", ARM), ("aarch64", AARCH64), ("x86-64", X86_64)):
        entries = [(0x20000 + machine.word * n, machine.relative, 0, n) for n in range(700)]
        library = Library(machine, entries, slots=4).spell()
        back = comes_back(library, listing(spelled(machine, entries)))
        yield pack(f"{title}-with-no-spare-slot", "CONVERT-APS2 CONVERT-KEEPS", library, "aps2",
                   gives({}, at_most("out", len(library) - 4096), loads("out", library, False),
                         *back))
    few = Library(X86_64, [(0x20000 + 8 * n, 8, 0, 0) for n in range(100)])
    yield pack("less-than-a-page", "CONVERT-SMALLER", few.spell(), "aps2",
               unsupported("CONVERT-SMALLER"))
    yield pack("less-than-a-page-padded", "CONVERT-SMALLER", few.spell(), "aps2 --pad",
               gives({}, *comes_back(few.spell(), listing(spelled(X86_64, few.entries)))))
    yield pack("no-relocations", "CONVERT-SMALLER", replace(few, entries=[]).spell(), "aps2",
               unsupported("CONVERT-SMALLER"))


def relr() -> Iterator[Case]:
    """The eight bytes of code after a table of n entries are the one word that RELR can take."""
    def library(*others: Entry, tags: Sequence[tuple[int, int]] = ()) -> Library:
        fillers = [(0x20000 + 8 * n, 6, 1, 0) for n in range(3 - len(others))]
        return Library(X86_64, [(TABLE + 4 * 24, 8, 0, -5), *others, *fillers], slots=12,
                       more_tags=tags)

    one = library()
    table = spelled(X86_64, one.entries)
    yield pack("addend-is-stored-in-its-word", "CONVERT-RELR", one.spell(), "relr --pad",
               gives({}, lists("out", listing(table[1:] + [table[0][:3] + ["-"]])),
                     *comes_back(one.spell(), listing(table))))
    outside = library((0x30000, 8, 0, 7), (0x41, 8, 0, 9))
    table = spelled(X86_64, outside.entries)
    yield pack("odd-and-unstored-places-stay-plain", "CONVERT-RELR", outside.spell(), "relr --pad",
               gives({}, lists("out", listing(table[1:] + [table[0][:3] + ["-"]]))))
    alone = Library(X86_64, [(TABLE + 24, 8, 0, 3)], slots=4).spell()
    yield pack("an-empty-plain-table-gives-up-its-slots", "CONVERT-TAGS CONVERT-RELR", alone,
               "relr --pad", gives({}, loads("out", alone, True)))
    yield pack("a-place-named-twice-stays-plain", "CONVERT-RELR CONVERT-SMALLER",
               library((TABLE + 4 * 24, 1, 1, 0)).spell(), "relr --pad",
               unsupported("CONVERT-SMALLER"))
    needs = [(0x6FFFFFFE, 0x120), (0x6FFFFFFF, 1)]
    yield pack("version-need-outside-the-file", "CONVERT-VERSION-NEED",
               library(tags=[(0x6FFFFFFE, 0x9000), needs[1]]).spell(), "relr --pad",
               refused("CONVERT-VERSION-NEED"))
    data = library(tags=needs).spell()
    for name, link, expect in (
            ("version-need-links-past-its-count", 16, refused("CONVERT-VERSION-NEED")),
            ("version-needs-without-libc", 0, gives({}, lists("out", listing(
                spelled(X86_64, one.entries)[1:] + [table[0][:3] + ["-"]]))))):
        record = struct.pack("<HHIII", 1, 0, 0, 0, link)
        yield pack(name, "CONVERT-VERSION-NEED", data[:0x120] + record + data[0x130:],
                   "relr --pad", expect)
    packed = Library(X86_64, [(0x30000, 0, 0, 0)], table_tags=[(36, TABLE), (35, 8), (37, 8)])
    yield Case("unpack-place-outside-the-file", "CONVERT-UNPACK", "relocs unpack @in @out",
               {"in": packed.spell()}, refused("CONVERT-UNPACK"))


def topics() -> Topics:
    return {"convert-linked": list(linked()), "convert-aps2": list(aps2()),
            "convert-relr": list(relr())}
