"""Cases for RELR and APS2 in a linked library. The bytes are free, so each lists the result."""

import struct
from dataclasses import replace
from typing import Iterator, Mapping, Sequence

from case import (SPELLED, Case, Content, Digest, File, Json, Topics, as_bytes, at_most, gives,
                  refused, then, unsupported)
from reloc_elf_spelling import (AARCH64, ARM, DATA, TABLE, X86_64, Entry, Library, Machine, Tag,
                                vector)
from reloc_stream_spelling import HEADING

VECTORS = "Linked by GNU ld 2.40, gold or LLD 14; listed by llvm-readelf 14"
RELATIVE_TYPES = ("8", "23", "1027")
KEPT_SECTION_TYPES = (1, 3, 7, 8, 11, 14, 15)  # All but the tables that describe relocations.
LIBC, LIBM, RELR_VERSION = "libc.so.6", "libm.so.6", "GLIBC_ABI_DT_RELR"
HASHES = {"A": 0x41, "B": 0x42, "C": 0x43, RELR_VERSION: 0x00FD0E42}
STRINGS = "\0".join(["", LIBC, LIBM, *HASHES, ""]).ljust(48, "\0")

Needs = Mapping[str, Sequence[str]]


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
    kept = kept or [(1, 0, 0, 16)]  # Without code, there is still the start of the header.
    ranges = [{"address": address, "size": size,
               "sha256": Digest.of(bytes(size if kind == 8 else data[offset:offset + size])).sha256}
              for kind, address, offset, size in kept]
    return {"check": "loads", "file": file, "ranges": ranges, "needs": sorted(needs)}


def holds(file: str, address: int, data: bytes) -> Json:
    """The library loads, needs no versions, and has `data` at the address."""
    return {"check": "loads", "file": file, "needs": [],
            "ranges": [{"address": address, "size": len(data), "sha256": Digest.of(data).sha256}]}


def unpacks(library: Content) -> Json:
    """Writes the file `back`, and leaves the input as it was."""
    return then("relocs unpack @out @back", {"in": Digest.of(as_bytes(library))})


def comes_back(library: Content, expected: str) -> list[Json]:
    return [unpacks(library), lists("back", expected)]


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
                      unpacks(library),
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
                     *comes_back(one.spell(), listing(table)), loads("out", one.spell(), True)))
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
               refused("CONVERT-VERSION-NEED")).naming(1, "0x9000")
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


def cuts() -> Iterator[Case]:
    """Entries of type 0 make a table of more than a page."""
    entry = (0x20000, 8, 0, 1)
    long = Library(X86_64, [entry, *[(0, 0, 0, 0)] * 299])
    last = replace(long, code=b"")
    zeros = {"text.p_memsz": DATA}
    large = {"text.p_align": DATA, "data.p_align": DATA}
    for name, library, zeros_from in (
            ("table-ends-its-segment", last.spell(), None),
            ("program-headers-come-last", last.spell_with_segments_last(), None),
            ("zeros-follow-the-table", replace(last, wrong=zeros).spell(), TABLE + 7200),
            ("zeros-follow-the-code", replace(long, wrong=zeros).spell(), TABLE + 7208),
            ("pages-larger-than-the-table", replace(long, wrong=large).spell(), None)):
        checks = [at_most("out", len(library) - 4096), loads("out", library, False),
                  *comes_back(library, listing(spelled(X86_64, [entry]))),
                  loads("back", library, False)]
        if zeros_from:
            checks.append(holds("out", zeros_from, bytes(DATA - zeros_from)))
        yield pack(name, "CONVERT-SMALLER CONVERT-KEEPS", library, "aps2", gives({}, *checks))
    entries = [(0x20000, 23, 0, 0), (0x1020000, 23, 0, 0)]
    yield pack("stream-as-large-as-the-table", "CONVERT-SMALLER", Library(ARM, entries).spell(),
               "aps2 --pad", gives({}, lists("out", listing(spelled(ARM, entries)))))
    yield pack("stream-larger-than-the-table", "CONVERT-SMALLER", Library(ARM, entries[:1]).spell(),
               "aps2 --pad", unsupported("CONVERT-SMALLER")).naming(4)


def places() -> Iterator[Case]:
    """The table has eight entries. Four words of code follow it, and then the dynamic entries."""
    code, dynamic = TABLE + 8 * 24, DATA + TABLE + 8 * 24 + 32
    examples: Sequence[tuple[str, list[int], list[int]]] = (
            ("out-of-order", [code + 24, code, code + 8], []),
            ("around-the-headers", [64 + 4 * 56], [0, 40, 56, 64, 56 + 4 * 56]),
            ("around-the-table", [TABLE - 8, code], [TABLE, code - 8]),
            ("around-the-dynamic-entries", [code + 24, dynamic + 112], [dynamic, dynamic + 104]),
            ("overlapping", [code], [code + 8, code + 12, code + 16]))
    for name, taken, left in examples:
        moved = [(place, 8, 0, place + 1) for place in taken]
        kept = [(place, 8, 0, 7) for place in left]
        kept += [(0x20000 + 8 * n, 6, 1, 0) for n in range(8 - len(taken) - len(left))]
        library = Library(X86_64, moved + kept, {"dynamic.p_filesz": 112}, slots=8,
                          more_tags=[(0x6FFFFFF9, len(taken))], code=b"the code" * 4).spell()
        table = spelled(X86_64, kept) + [[hex(place), "8", "0", "-"] for place in sorted(taken)]
        stored = [holds("out", place, struct.pack("<q", addend)) for place, _, _, addend in moved]
        yield pack(name, "CONVERT-RELR CONVERT-TAGS", library, "relr --pad",
                   gives({}, lists("out", listing(table)), *stored))


def headers() -> Iterator[Case]:
    entries = [(TABLE + 48, 8, 0, 5), (0x20000, 6, 1, 0)]
    small = Library(X86_64, entries, slots=7, symbols=True)
    yield pack("one-slot-short", "CONVERT-TAGS", replace(small, slots=6).spell(), "relr --pad",
               unsupported("CONVERT-TAGS")).naming(1)
    size = len(small.spell())
    stripped = {"e_shoff": 0, "e_shnum": 0, "e_shstrndx": 0}
    for name, library in (
            ("no-sections", replace(small, wrong=stripped).spell()),
            ("no-section-names", replace(small, wrong={"e_shstrndx": 0}).spell()),
            ("section-after-the-headers",
             replace(small, wrong={"comment.sh_offset": size}).spell() + b"odd"),
            ("section-after-the-names",
             replace(small, wrong={"comment.sh_offset": size - 9 * 64 - 3, "names.sh_size": 62,
                                   "stream.sh_name": 1, "table.sh_name": 1}).spell())):
        word = struct.pack("<q", 5)
        yield pack(name, "CONVERT-KEEPS", library, "relr --pad",
                   gives({}, holds("out", TABLE + 48, word),
                         *comes_back(library, listing(spelled(X86_64, entries))),
                         holds("back", TABLE + 48, word)))
    packed = Library(X86_64, [(TABLE + 24, 0, 0, 0)], table_tags=[(36, TABLE), (35, 8), (37, 8)],
                     code=struct.pack("<q", -9),
                     wrong={"table.sh_type": 19, "table.sh_size": 8, "data.p_memsz": 0x30000,
                            "text.p_align": DATA, "data.p_align": DATA})
    for name, slots in (("unpack-with-a-spare-slot", 5), ("unpack-with-no-spare-slot", 4)):
        library = replace(packed, slots=slots).spell()
        yield Case(name, "CONVERT-UNPACK CONVERT-KEEPS", "relocs unpack @in @out", {"in": library},
                   gives({}, lists("out", listing(spelled(X86_64, [(TABLE + 24, 8, 0, -9)]))),
                         loads("out", library, False)))
    yield Case("unpack-one-slot-short", "CONVERT-TAGS", "relocs unpack @in @out",
               {"in": replace(packed, table_tags=[(36, TABLE), (35, 8)], slots=3).spell()},
               unsupported("CONVERT-TAGS")).naming(1)


def needing(needs: Needs, needed: Sequence[str], tags: Sequence[Tag] = (),
            first_index: int = 2) -> Library:
    """An ARM library whose code is 32 relocated words, and then its version needs."""
    code = TABLE + 32 * 8
    records, index = b"", first_index
    for number, (file, versions) in enumerate(needs.items(), 1):
        records += struct.pack("<HHIII", 1, len(versions), STRINGS.index(file), 16,
                               0 if number == len(needs) else 16 + 16 * len(versions))
        for version in versions:
            records += struct.pack("<IHHII", HASHES[version], 0, index, STRINGS.index(version),
                                   0 if version == versions[-1] else 16)
            index += 1
    return Library(ARM, [(code + 4 * n, 23, 0, 0) for n in range(32)], slots=16,
                   code=b"word" * 32 + records, lead=STRINGS.encode(),
                   more_tags=[*((1, STRINGS.index(file)) for file in needed),
                              (5, TABLE - len(STRINGS)), (10, len(STRINGS)),
                              (0x6FFFFFFE, code + 128), (0x6FFFFFFF, len(needs)), *tags])


def version_needs() -> Iterator[Case]:
    rule, both = "CONVERT-VERSION-NEED", [LIBM, LIBC]
    several: Needs = {LIBM: ["A", "B"], LIBC: ["C"]}
    examples: list[tuple[str, Needs, Sequence[str], Sequence[Tag], int]] = [
        ("libc-last", several, both, [], 2),
        ("libc-first", {LIBC: ["A"], LIBM: ["B", "C"]}, both, [], 2),
        ("libc-not-needed", {LIBM: ["A"]}, [LIBM], [(14, STRINGS.index(LIBC))], 2),
        ("after-definitions", {LIBM: ["A"]}, both, [(0x6FFFFFFD, 4)], 5),
        ("hidden-index", {LIBC: ["A", "B"]}, [LIBC], [], 0x8002),
        ("there-already", {LIBC: ["A", RELR_VERSION]}, [LIBC], [], 2),
        ("the-only-need", {LIBC: [RELR_VERSION]}, [LIBC], [], 2)]
    for name, needs, needed, tags, first_index in examples:
        library = needing(needs, needed, tags, first_index).spell()
        own = [f"{file} {version}" for file in needs for version in needs[file]
               if version != RELR_VERSION]
        added = [f"{LIBC} {RELR_VERSION}"] * (LIBC in needed)
        yield pack(name, rule, library, "relr --pad",
                   gives({}, loads("out", library, False, own + added),
                         unpacks(library),
                         loads("back", library, False, own)))
    yield pack("chain-shorter-than-its-count", rule,
               needing(several, both, [(0x6FFFFFFF, 5)]).spell(), "relr --pad",
               refused(rule)).naming(0, 3)
    late = needing(several, both, [(5, TABLE + 32 * 8 + 128 + 80)])
    yield pack("strings-after-the-table", rule,
               replace(late, code=late.code + late.lead).spell(), "relr --pad", unsupported(rule))


def topics() -> Topics:
    return {"convert-linked": list(linked()), "convert-aps2": list(aps2()),
            "convert-relr": list(relr()), "convert-cuts": list(cuts()),
            "convert-places": list(places()), "convert-headers": list(headers()),
            "convert-needs": list(version_needs())}
