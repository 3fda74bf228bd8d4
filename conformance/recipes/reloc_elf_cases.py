"""For spec/reloc-elf.md and reloc-pack.md: linked libraries, and spelled ones with one fault."""

from dataclasses import replace
from typing import Iterator, Mapping

from case import (CORPORA, SPELLED, Case, Content, Digest, Json, Topics, as_bytes, gives,
                  part, refused, then, unsupported)
from reloc_elf_spelling import AARCH64, ARM, DYNAMIC, TABLE, X86_64, Library, vector
from reloc_stream_spelling import HEADING, apr1, padded

LIST, UNPACK = "relocs list @in @out", "relocs unpack @in @out"
PACK, PAD = "relocs pack @in @out", "relocs pack @in @out --pad"
PACKER = "Our own C, linked by binutils 2.40 and given to relocation_packer at 87a0617ebe"
LLD = "Our own C, linked by LLD 14.0.6 and listed by llvm-readelf 14.0.6"

RUN = [(0x4000, 23, 0, 0), (0x4004, 23, 0, 0), (0x4008, 23, 0, 0)]
OTHER, IDLE = (0x5000, 2, 1, 0), (0, 0, 0, 0)
RUN_ROWS = "0x4000\t23\t0\t-\n0x4004\t23\t0\t-\n0x4008\t23\t0\t-\n"
SMALL = Library(ARM, [*RUN, OTHER])
PADDED = Library(ARM, [OTHER, IDLE, IDLE, IDLE], stream=b"APR1\x01\x80\x80\x01\x02\x04\0\0")
WIDE = Library(AARCH64, [(0x10, 1027, 0, 5)])
PAGE = Library(ARM, [*((0x4000 + 4 * i, 23, 0, 0) for i in range(512)), OTHER])


def case(name: str, rules: str, command: str, library: Content, expect: Json,
         origin: str = SPELLED) -> Case:
    return Case(name, rules, command, {"in": library}, expect, origin)


def vector_names(folder: str, ending: str) -> list[str]:
    paths = (CORPORA / "files" / "reloc-elf" / folder).glob(f"*{ending}.gz")
    return sorted(f"{folder}/{path.name.removesuffix(ending + '.gz')}" for path in paths)


def title(name: str) -> str:
    return name.partition("/")[2].replace(".", "-").replace("_", "-")


def out(content: Content) -> Json:
    return gives({"out": content})


def wrong(library: Library, fields: Mapping[str, int]) -> bytes:
    return replace(library, wrong=fields).spell()


def named(library: Library, length: int) -> bytes:
    """With new names at the end of the file, of which the code's has this length."""
    names = bytes(100) + b"n" * length + b"\0"
    return wrong(library, {"names.sh_offset": len(library.spell()), "names.sh_size": len(names),
                           "text.sh_name": 100}) + names


def long_run(count: int) -> bytes:
    """A library whose stream stands for so many relocations."""
    return Library(ARM, [IDLE], stream=padded(apr1(1, 0, count - 1, 4))).spell()


def linked() -> Iterator[Case]:
    for mode, command, rules in (("packed", PACK, "PACKER-SPLIT PACKER-FILLERS PACKER-OUTPUT"),
                                 ("padded", PAD, "PACKER-FILLERS PACKER-TAGS")):
        for name in vector_names("packer", f".{mode}.so"):
            plain, packed = vector(f"{name}.in.so"), vector(f"{name}.{mode}.so")
            back = vector(f"{name}.packed.unpacked.so") if "nocombreloc" in name else plain
            yield case(f"{title(name)}-{mode}", rules, command, plain, out(packed), PACKER)
            yield case(f"{title(name)}-{mode}-back", "PACKER-UNPACK", UNPACK, packed, out(back),
                       PACKER)
    for name, command, valid, rule in (
            ("n511-too-few.arm", PACK, True, "PACKER-FILLERS"),
            ("n512-no-others.arm", PACK, True, "PACKER-FILLERS"),
            ("n1-no-run.arm", PAD, True, "PACKER-ENTRIES"),
            ("n2-descending.arm", PAD, True, "PACKER-ENTRIES"),
            ("n2-one-spare-tag.arm64", PAD, True, "PACKER-TAGS"),
            ("n2-not-packed.arm", UNPACK, False, "PACKER-UNPACK"),
            ("n2-already-packed.arm", PAD, False, "PACKER-ONCE")):
        yield case(name.replace(".", "-"), rule, command, vector(f"refuse/{name}.so"),
                   unsupported(rule) if valid else refused(rule), PACKER)
    for mode in ("android", "relr"):
        yield case(f"packed-already-{mode}", "PACKER-ONCE", PACK + " --format apa1",
                   vector(f"lld/mixed.arm64.{mode}.so"), refused("PACKER-ONCE"), LLD)


def listings() -> Iterator[Case]:
    for name in vector_names("lld", ".so"):
        rows = as_bytes(vector(f"{name}.dyn.tsv"))
        if "relr" in name:
            rows += as_bytes(vector(f"{name}.relr.tsv"))[len(HEADING):]
        yield case(title(name), "ELF-LIST ELF-TABLES", LIST, vector(f"{name}.so"),
                   out(Digest.of(rows)), LLD)
    for name in vector_names("packer", ".in.dyn.tsv"):
        yield case(f"{title(name)}-packed", "ELF-LIST", LIST, vector(f"{name}.packed.so"),
                   out(vector(f"{name}.in.dyn.tsv")), PACKER)
    yield case("no-sections", "ELF-SECTIONS", LIST,
               wrong(Library(ARM, RUN), {"e_shoff": 0, "e_shnum": 0, "e_shstrndx": 0}),
               out(HEADING + RUN_ROWS))
    yield case("size-covers-plt", "ELF-TABLES", LIST,
               replace(SMALL, more_tags=[(23, TABLE + 24), (2, 8)]).spell(),
               out(HEADING + RUN_ROWS))
    yield case("no-table", "ELF-LIST", LIST, replace(SMALL, table_tags=[]).spell(), out(HEADING))
    yield case("size-covers-only-plt", "ELF-TABLES", LIST,
               replace(SMALL, more_tags=[(23, TABLE), (2, 32)]).spell(), out(HEADING))
    yield case("many-idle-entries", "ELF-LIST", LIST,
               replace(WIDE, entries=[*[IDLE] * 15000, (8, 1027, 0, 2**40)]).spell(),
               out(f"{HEADING}0x8\t1027\t0\t{2**40}\n"))
    yield case("negative-addend-in-elf32", "ELF-TABLES", LIST,
               Library(ARM, [RUN[0], (-2, 0, 0, 0)], table_tags=[(7, TABLE), (8, 12)]).spell(),
               out(HEADING + "0x4000\t23\t0\t-2\n"))
    run = Library(ARM, RUN)
    for name, rule, library in (
            ("no-sections-of-no-size", "HEADER",
             wrong(run, {"e_shoff": 0, "e_shnum": 0, "e_shentsize": 0})),
            ("empty-section-at-the-end", "SECTIONS",
             wrong(run, {"text.sh_offset": len(run.spell()), "text.sh_size": 0})),
            ("longest-section-name", "KIND", named(run, 1023)),
            ("largest-dynamic-table", "KIND", replace(run, slots=2**17).spell())):
        yield case(name, f"ELF-{rule}", LIST, library, out(HEADING + RUN_ROWS))
    for name, library in (("section-name", named(run, 1024)),
                          ("dynamic-table", replace(run, slots=2**17 + 1).spell())):
        yield case(f"{name}-past-the-limit", "ELF-KIND", LIST, library,
                   unsupported("ELF-KIND", {"out": HEADING + RUN_ROWS}))
    size = len(long_run(1000))
    lines = [f"0x{4 * i:x}\t23\t0\t-\n" for i in range(size + 1)]
    yield case("a-relocation-for-each-byte", "ELF-KIND", LIST, long_run(size),
               out(Digest.of((HEADING + "".join(lines[:size])).encode())))
    yield case("more-relocations-than-bytes", "ELF-KIND", LIST, long_run(size + 1),
               unsupported("ELF-KIND", {"out": Digest.of((HEADING + "".join(lines)).encode())}))


def faults() -> Iterator[Case]:
    size = len(SMALL.spell())
    places = {"e_phoff": (28,), "e_shnum": (32,), "dynamic.p_filesz": (TABLE + 60, "DT_NULL")}
    for rule, name, value in (
            ("HEADER", "magic", 0x464C457E), ("HEADER", "ei_class", 3), ("HEADER", "ei_data", 0),
            ("HEADER", "ei_version", 2), ("HEADER", "e_phentsize", 56),
            ("HEADER", "e_shentsize", 64), ("SEGMENTS", "e_phoff", size - 127),
            ("SEGMENTS", "data.p_offset", size - 47), ("SEGMENTS", "data.p_memsz", 47),
            ("SECTIONS", "e_shnum", 7), ("SECTIONS", "e_shstrndx", 6),
            ("SECTIONS", "text.sh_offset", size - 7), ("SECTIONS", "text.sh_name", 999),
            ("DYNAMIC", "stack.p_type", DYNAMIC), ("DYNAMIC", "dynamic.p_filesz", 24)):
        fault = case("wrong-" + name.replace("_", "-").replace(".", "-"), f"ELF-{rule}", LIST,
                     wrong(SMALL, {name: value}), refused(f"ELF-{rule}"))
        if name in places:
            fault = fault.at(f"in: byte {places[name][0]}", *places[name][1:])
        yield fault
    yield case("arm-in-elf64", "ELF-KIND", LIST, wrong(WIDE, {"e_machine": 40}),
               unsupported("ELF-KIND")).at("in: byte 18", 40, "ELF64")
    yield case("table-no-start", "ELF-TABLES", LIST,
               replace(SMALL, table_tags=[(19, 8), (21, 0), (18, 32)]).spell(),
               refused("ELF-TABLES")).at(f"in: byte {TABLE + 56}", "start")
    for name, fields in (("big-endian", {"ei_data": 2}), ("executable", {"e_type": 2}),
                         ("i386", {"e_machine": 3}), ("x32", {"e_machine": 62}),
                         ("no-dynamic-table", {"dynamic.p_type": 0})):
        yield case(name, "ELF-KIND", LIST, wrong(SMALL, fields), unsupported("ELF-KIND"))
    yield case("cut-in-header", "ELF-HEADER", PACK, SMALL.spell()[:51], refused("ELF-HEADER"))
    yield case("cut-by-a-byte", "ELF-SECTIONS", PAD, SMALL.spell()[:-1], refused("ELF-SECTIONS"))
    yield case("offset-wraps", "ELF-SEGMENTS", LIST, wrong(WIDE, {"data.p_offset": 2 ** 64 - 1}),
               refused("ELF-SEGMENTS"))
    for name, tags in (("no-size", [(17, TABLE)]), ("half-entry", [(17, TABLE), (18, 28)]),
                       ("entry-size", [(17, TABLE), (18, 24), (19, 12)]),
                       ("past-segment", [(17, TABLE + 9), (18, 32)])):
        yield case(f"table-{name}", "ELF-TABLES", LIST, replace(SMALL, table_tags=tags).spell(),
                   refused("ELF-TABLES"))


def packing() -> Iterator[Case]:
    yield case("worked-example", "PACKER-OUTPUT PACKER-TAGS", PAD, SMALL.spell(),
               out(PADDED.spell()))
    yield case("placeholder-added", "PACKER-PLACEHOLDER", PAD,
               replace(SMALL, placeholder=False).spell(), out(PADDED.spell()))
    yield case("trailing-bytes-dropped", "PACKER-OUTPUT", PAD, SMALL.spell() + b"more",
               out(PADDED.spell()))
    own_idle = replace(PAGE, entries=[*PAGE.entries, IDLE]).spell()
    for name, rule, library, back in (
            ("linkers-idle-entry", "PACKER-UNPACK", own_idle, own_idle),
            ("stack-aligned-to-16", "PACKER-SPLIT", wrong(PAGE, {"stack.p_align": 16}),
             PAGE.spell())):
        yield case(name, rule, PACK, library,
                   gives({}, then("relocs unpack @out @back", {"back": Digest.of(back)})))
    for name, rule, command, library in (
            ("apa1-on-arm", "INPUT", PAD + " --format apa1", SMALL.spell()),
            ("apa1-on-x86-64", "INPUT", PAD + " --format apa1",
             Library(X86_64, [(0x10, 8, 0, 5)]).spell()),
            ("no-sections", "INPUT", PAD, wrong(SMALL, {"e_shoff": 0, "e_shnum": 0})),
            ("empty-placeholder", "INPUT", PAD, wrong(SMALL, {"stream.sh_size": 0})),
            ("no-relative-entry", "ENTRIES", PAD, Library(AARCH64, [OTHER]).spell()),
            ("relative-with-symbol", "ENTRIES", PAD, Library(AARCH64, [(8, 1027, 1, 0)]).spell()),
            ("repeated-offset", "ENTRIES", PAD, Library(ARM, [*RUN, RUN[2]]).spell()),
            ("stream-as-large", "ENTRIES", PAD,
             Library(ARM, [(1 << 30, 23, 0, 0), (1 << 31, 23, 0, 0)]).spell()),
            ("executable-stack", "SPLIT", PACK, wrong(PAGE, {"stack.p_flags": 7})),
            ("first-segment-has-bss", "SPLIT", PACK, wrong(PAGE, {"text.p_memsz": 0x2000}))):
        yield case(name, f"PACKER-{rule}", command, library, unsupported(f"PACKER-{rule}"))
    for name, rule, command, library in (
            ("sections-overlap", "LAYOUT", PAD, wrong(SMALL, {"text.sh_size": 9})),
            ("table-in-no-section", "LAYOUT", PAD, wrong(SMALL, {"table.sh_type": 8})),
            ("stream-section-missing", "UNPACK", UNPACK, wrong(PADDED, {"stream.sh_name": 0})),
            ("filler-missing", "UNPACK", UNPACK,
             replace(PADDED, entries=[OTHER, IDLE, IDLE]).spell())):
        yield case(name, f"PACKER-{rule}", command, library, refused(f"PACKER-{rule}"))


def placeholders() -> Iterator[Case]:
    rule = "PACKER-PLACEHOLDER"
    before = replace(SMALL, placeholder=False, symbols=True)
    yield case("before-the-symbols", rule, PAD,
               wrong(before, {"comment.sh_link": 5, "symbols.sh_link": 6}),
               out(wrong(replace(PADDED, symbols=True),
                         {"comment.sh_link": 6, "symbols.sh_link": 7})))
    library = replace(SMALL, placeholder=False).spell_with_segments_last()
    yield case("behind-the-segment-table", rule, PAD, library,
               gives({}, part("out", len(library), Digest.of(PADDED.stream or b""))))
    crowded = wrong(replace(SMALL, placeholder=False), {"e_shnum": 65279}) + bytes(40 * 65274)
    for name, library in (
            ("no-index-left", crowded),
            ("names-are-loaded", wrong(before, {"names.sh_flags": 2})),
            ("inside-a-segment", wrong(SMALL, {"data.p_filesz": 49, "data.p_memsz": 49}))):
        yield case(name, f"PACKER-INPUT {rule}", PAD, library, unsupported("PACKER-INPUT"))


def layouts() -> Iterator[Case]:
    code = b"code" * 40000
    gap = {"text.sh_size": len(code)}
    yield case("far-gap-becomes-zero", "PACKER-OUTPUT", PAD,
               wrong(replace(SMALL, code=code + b"gap!"), gap),
               out(Digest.of(wrong(replace(PADDED, code=code + bytes(4)), gap))))
    yield case("unstored-section-past-the-end", "PACKER-OUTPUT PACKER-TAGS", PAD,
               wrong(SMALL, {"text.sh_type": 8, "text.sh_offset": 0x9000}),
               out(wrong(replace(PADDED, code=bytes(8)),
                         {"text.sh_type": 8, "text.sh_offset": 0x9008})))
    yield case("apr1-on-aarch64", "PACKER-INPUT", PAD + " --format apr1", WIDE.spell(),
               unsupported("PACKER-INPUT")).at("in: byte 18", "ARM", "AArch64")
    for name, command, library in (
            ("section-in-segment-table", PAD, wrong(SMALL, {"text.sh_offset": 172})),
            ("section-in-section-table", PAD,
             wrong(SMALL, {"text.sh_offset": len(SMALL.spell()) - 8})),
            ("packed-sections-overlap", UNPACK, wrong(PADDED, {"text.sh_size": 9}))):
        yield case(name, "PACKER-LAYOUT", command, library, refused("PACKER-LAYOUT"))
    page = PAGE.spell()  # Its last five section headers: table, text, dynamic, stream, names.
    swapped = page[:-160] + page[-120:-80] + page[-160:-120] + page[-80:]
    yield case("sections-out-of-order", "PACKER-SPLIT", PACK, swapped,
               gives({}, then("relocs unpack @out @back", {"back": Digest.of(swapped)})))
    raised = replace(PAGE, table_tags=[(17, TABLE + 0x1000), (18, 513 * 8)])
    yield case("first-segment-not-at-0", "PACKER-SPLIT", PACK,
               wrong(raised, {"text.p_vaddr": 0x1000}), unsupported("PACKER-SPLIT"))
    cut = Library(ARM, [OTHER], stream=padded(apr1(1, 0x4000, 511, 4)))
    yield case("gap-is-not-the-cut", "PACKER-UNPACK", UNPACK, cut.spell(),
               refused("PACKER-UNPACK")).naming(4096)
    yield case("table-in-the-upper-half", "PACKER-UNPACK", UNPACK,
               wrong(replace(cut, table_tags=[(17, TABLE + 4096), (18, 8)]),
                     {"text.p_filesz": TABLE, "data.p_offset": TABLE,
                      "data.p_vaddr": TABLE + 4096}), refused("PACKER-UNPACK"))


def topics() -> Topics:
    return {"elf-linked": list(linked()), "elf-lists": list(listings()),
            "elf-faults": list(faults()), "elf-packing": list(packing()),
            "elf-placeholder": list(placeholders()), "elf-layout": list(layouts())}
