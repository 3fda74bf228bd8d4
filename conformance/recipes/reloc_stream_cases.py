"""Cases for spec/reloc.md."""

from typing import Iterator

from case import CORPORA, Case, Digest, File, Topics, gives, refused, unsupported
from reloc_stream_spelling import (HEADING, Row, apa1, apr1, aps2, arm, arm64, bad_list, bad_stream,
                                   decodes, decoding, encodes, encoding, listing, padded, relr)

TOP = 2**63
DECODE_RULE = {"apr1": "APR1-RUNS", "apa1": "APA1-PAIRS", "aps2": "APS2-GROUPS",
               "relr": "RELR-WORDS"}
ENCODE_RULE = {"apr1": "APR1-ENCODE", "apa1": "APA1-PAIRS", "aps2": "APS2-ENCODE",
               "relr": "RELR-ENCODE"}
FAULT = {"magic": "RELOC-MAGIC", "zero-count": "APR1-RUNS", "zero-delta": "APR1-RUNS",
         "negative-count": "APA1-PAIRS", "group-too-large": "APS2-GROUPS"}


def lists() -> Iterator[Case]:
    for name, text in {
        "upper-case": HEADING.upper() + "0XAB\t1027\t0\t-5\n",
        "leading-zeros": HEADING + "0x000000000000000000ab\t01027\t00\t-05\n",
        "cr-lf": (HEADING + "0xab\t1027\t0\t-5\n").replace("\n", "\r\n"),
        "blank-lines-and-spaces": "\n" + HEADING + " \n 0xab  1027 \t0\t-5\t",
    }.items():
        yield encoding(name, "RELOC-LIST", "apa1", text,
                       gives({"stream": padded(apa1(1, 0xAB, -5))}))
    for name, text in {"empty-file": "", "no-header": "0x8\t1027\t0\t0\n"}.items():
        yield encoding(name, "RELOC-LIST", "aps2-64", text, refused("RELOC-LIST"))
    for name, row in {
        "three-fields": "0x8 1 0", "five-fields": "0x8 1 0 0 0", "decimal-offset": "800 1 0 0",
        "offset-without-digits": "0x 1 0 0", "offset-with-sign": "0x+8 1 0 0",
        "offset-too-large": f"{2**64:#x} 1 0 0", "type-too-large": f"0x8 {2**32} 0 0",
        "negative-symbol": "0x8 1 -1 0", "addend-too-large": f"0x8 1 0 {TOP}",
        "addend-too-small": f"0x8 1 0 {-TOP - 1}", "hex-addend": "0x8 1 0 0x8",
    }.items():
        yield encoding(name, "RELOC-LIST", "aps2-64", HEADING + row.replace(" ", "\t") + "\n",
                       refused("RELOC-LIST"))
    largest = [(2**64 - 1, 2**32 - 1, 2**32 - 1, -TOP)]
    stream = aps2(1, 0, 1, 8, -1, -1, -TOP)
    yield encodes("largest-fields-read", "RELOC-LIST", "aps2-64", largest, stream)
    yield decodes("largest-fields-written", "RELOC-LIST", "aps2-64", stream, largest)


def fits() -> Iterator[Case]:
    misfits: dict[str, tuple[str, list[Row]]] = {
        "apr1-addend": ("apr1", arm(4) + [(8, 23, 0, 0)]),
        "apr1-other-type": ("apr1", arm(4) + [(8, 2, 0, None)]),
        "apr1-wide-offset": ("apr1", arm(4, 2**32)),
        "apa1-no-addend": ("apa1", arm64(8, addend=None)),
        "apa1-symbol": ("apa1", [(8, 1027, 1, 0)]),
        "apa1-two-machines": ("apa1", arm64(8) + [(16, 8, 0, 0)]),
        "aps2-32-addend": ("aps2-32", [(8, 23, 0, 1)]),
        "aps2-32-wide-type": ("aps2-32", [(8, 256, 0, None)]),
        "aps2-32-wide-symbol": ("aps2-32", [(8, 2, 2**24, None)]),
        "aps2-64-no-addend": ("aps2-64", arm64(8, addend=None)),
        "relr-32-x86-64-type": ("relr-32", [(8, 8, 0, None)]),
        "relr-32-wide-offset": ("relr-32", arm(2**32)),
        "relr-64-addend": ("relr-64", arm64(8)),
    }
    for name, (form, rows) in misfits.items():
        yield bad_list(name, "RELOC-FIT", form, rows)
    yield bad_list("apa1-of-no-known-machine", "RELOC-FIT", "apa1",
                   [(8, 257, 3, 0)]).at("list.tsv: line 2", 1027, 257, 3)
    yield encodes("aps2-32-widest", "RELOC-FIT", "aps2-32", [(2**32 - 1, 255, 2**24 - 1, None)],
                  aps2(1, 0, 1, 0, 2**32 - 1, 2**32 - 1))
    yield encodes("apa1-x86-64", "RELOC-KIND", "apa1", [(8, 8, 0, 3)], padded(apa1(1, 8, 3)))
    yield encodes("relr-x86-64", "RELOC-KIND", "relr-64", [(8, 8, 0, None)], relr(8, 8))
    yield encodes("aps2-type-8-beside-1027", "RELOC-KIND", "aps2-64", [(8, 8, 0, 0), *arm64(16)],
                  aps2(2, 0, 1, 9, 1027, 16, 0, 1, 8, -8, 8, 0))
    yield decodes("aps2-32-wraps", "RELOC-KIND", "aps2-32", aps2(1, 4, 1, 0, -8, -254),
                  [(2**32 - 4, 2, 2**24 - 1, None)])
    yield decodes("aps2-64-is-rela", "RELOC-KIND", "aps2-64", aps2(1, 0, 1, 0, 8, 1027), arm64(8))


def numbers() -> Iterator[Case]:
    rule = "RELOC-LEB128"
    ones, zeros = b"\xff" * 9, b"\x80" * 9
    yield decodes("unsigned-largest", rule, "apr1", apr1(0, 2**64 - 1), arm(2**32 - 1))
    yield bad_stream("unsigned-too-large", rule, "apr1", apr1(0, 2**64)).at("stream: byte 5")
    yield decodes("unsigned-twelve-bytes", rule, "apr1", apr1(0) + b"\x85\x80" + zeros + b"\0",
                  arm(5))
    yield bad_stream("unsigned-bit-70", rule, "apr1", apr1(0, 2**70))
    yield bad_stream("signed-too-large", rule, "apa1", apa1(1, 0, TOP))
    yield bad_stream("signed-too-small", rule, "apa1", apa1(1, 0, -TOP - 1))
    yield decodes("signed-eleven-bytes", rule, "apa1", apa1(1, 0) + ones + b"\xff\x7f",
                  arm64(0, addend=-1))
    yield bad_stream("signed-sign-changes", rule, "apa1", apa1(1, 0) + ones + b"\xff\0")
    yield bad_stream("magic-cut", "RELOC-END", "aps2-32", b"APS")
    yield bad_stream("magic-of-another-format", "RELOC-MAGIC", "apr1", apa1(1, 8, 1, 4))
    yield bad_stream("apr1-last-number-unfinished", "RELOC-END", "apr1", apr1(1, 8, 1) + b"\x84")
    yield bad_stream("apr1-claims-every-run", "RELOC-END", "apr1", apr1(2**64 - 1, 8, 1, 4))
    yield bad_stream("apa1-claims-billions", "RELOC-END", "apa1", apa1(2**40, 8, 8))
    yield bad_stream("aps2-claims-billions", "RELOC-END", "aps2-32", aps2(2**40, 0, 2**40, 2, 4))
    yield decodes("unfinished-number-after-end", "RELOC-END", "apa1", apa1(1, 8, 0) + b"\x80",
                  arm64(8))
    for form, stream in (("apr1", apr1(1, 0, 2**64 - 1, 4)),
                         ("aps2-64", aps2(2**62, 0, 2**62, 3, 8, 1027))):
        yield decoding(f"{form}-endless-run", "RELOC-LIMIT", form, stream,
                       unsupported("RELOC-LIMIT"))
    offsets = [i * 0x7FFFFFFC % 2**32 for i in range(1, 100_001)]
    rows = Digest.of(listing(arm(*offsets)).encode())
    for form, stream in (("apr1", apr1(1, offsets[0], len(offsets) - 1, 0x7FFFFFFC)),
                         ("aps2-32", aps2(len(offsets), 0, len(offsets), 3, 0x7FFFFFFC, 23))):
        yield decoding(f"{form}-long-run-that-wraps", "RELOC-LIMIT", form, stream,
                       gives({"list.tsv": rows}))
    yield decoding("apr1-one-past-the-limit-then-cut", "RELOC-LIMIT", "apr1", apr1(2, 0, 2**23, 4),
                   unsupported("RELOC-LIMIT")).naming(2**23, 1, 2**23)


def packer_formats() -> Iterator[Case]:
    yield encodes("apr1-example", "APR1-ENCODE", "apr1", arm(0x100, 0x104, 0x108, 0x120),
                  bytes.fromhex("41505231 02 8002 0204 0118 00"))
    for name, rows in {"empty": arm(), "one": arm(4), "repeat": arm(4, 8, 8),
                       "falling": arm(8, 4)}.items():
        yield bad_list(f"apr1-{name}", "APR1-ENCODE", "apr1", rows)
    yield bad_stream("apr1-step-wraps-to-zero", "APR1-RUNS", "apr1", apr1(1, 8, 1, 2**32))
    yield encodes("apa1-example", "APA1-PAIRS", "apa1",
                  arm64(0x20, addend=7) + arm64(0x18, addend=71),
                  bytes.fromhex("41504131 02 2007 78c000 0000"))
    yield encodes("apa1-empty-encoded", "APA1-PAIRS", "apa1", [], padded(apa1(0)))
    yield decodes("apa1-empty-decoded", "APA1-PAIRS", "apa1", apa1(0), [])


def groups() -> Iterator[Case]:
    rule = "APS2-GROUPS"
    yield bad_stream("negative-total", rule, "aps2-32", aps2(-1, 0))
    yield bad_stream("negative-size", rule, "aps2-32", aps2(1, 0, -1, 0, 1, 0, 4, 23))
    yield bad_stream("second-group-past-total", rule, "aps2-32",
                     aps2(2, 0, 1, 3, 4, 23, 2, 3, 4, 23))
    yield decodes("unknown-flags", rule, "aps2-32", aps2(2, 8, 2, 0x33, 4, 23), arm(12, 16))
    rule = "APS2-ADDEND"
    yield bad_stream("addend-in-rel", rule, "aps2-32", aps2(1, 0, 1, 8, 4, 23, 0))
    yield decodes("shared-change-added-once", rule, "aps2-64", aps2(2, 0, 2, 15, 8, 1027, 5),
                  arm64(8, 16, addend=5))
    yield decodes("empty-group-takes-no-step", rule, "aps2-32",
                  aps2(3, 0, 0, 3, 64, 23, 2, 3, 4, 23, 1, 0, 8, 23), arm(4, 8, 16))
    yield decodes("empty-group-changes-addend", rule, "aps2-64",
                  aps2(1, 0, 0, 12, 5, 1, 8, 8, 1027, 1), arm64(8, addend=6))
    yield decodes("flag-4-alone-resets", rule, "aps2-64",
                  aps2(3, 0, 1, 11, 8, 1027, 5, 1, 7, 8, 1027, 1, 11, 8, 1027, 1),
                  arm64(8, addend=5) + arm64(16) + arm64(24, addend=1))

    def written(name: str, bits: int, rows: list[Row], *values: int) -> Case:
        return encodes(name, "APS2-ENCODE", f"aps2-{bits}", rows, aps2(len(rows), 0, *values))

    yield encodes("example", "APS2-ENCODE", "aps2-32",
                  [*arm(*range(0x100, 0x120, 4)), (0x80, 2, 1, None)],
                  bytes.fromhex("41505332 0900 0103800217 07030417 0100e47e8202"))
    yield written("empty", 32, [])
    yield written("stretch-of-seven", 32, arm(*range(4, 32, 4)), 7, 1, 23, *[4] * 7)
    yield written("stretch-of-double-steps", 32, arm(*range(8, 72, 8)), 8, 1, 23, *[8] * 8)
    yield written("stretch-before-scattered", 32, arm(200, *range(40, 8, -4), 2),
                  1, 3, 12, 23, 7, 3, 4, 23, 2, 1, 23, -38, 198)
    yield written("two-and-three-of-an-info", 32,
                  [(offset, 2, 1 + offset % 8 // 4, None) for offset in range(0, 20, 4)],
                  3, 1, 0x102, 0, 8, 8, 2, 0, -12, 0x202, 8, 0x202)
    yield written("same-info-resets-addend", 64,
                  [*arm64(8, addend=9), (16, 1, 0, 4), (24, 1, 0, 0), (32, 1, 0, 0), (40, 1, 0, 0)],
                  1, 9, 1027, 8, 9, 3, 1, 1, 16, 8, 8, 1, 8, -24, 1, 4)
    yield written("offsets-sort-unsigned", 64, arm64(2**64 - 8, 8), 2, 9, 1027, 8, 0, -16, 0)
    yield written("relative-type-with-symbol", 32, [(4, 23, 1, None)], 1, 0, 4, 0x117)


def words() -> Iterator[Case]:
    yield encodes("example", "RELR-ENCODE", "relr-32", arm(0x100, 0x104, 0x10C, 0x180),
                  relr(4, 0x100, 0xB, 3))
    yield encodes("empty-encoded", "RELR-ENCODE", "relr-64", [], b"")
    yield decodes("empty-decoded", "RELR-WORDS", "relr-64", b"", [])
    yield encodes("order-kept", "RELR-ENCODE", "relr-32", arm(8, 16, 12, 12), relr(4, 8, 5, 12, 12))
    yield decodes("window-wraps", "RELR-WORDS", "relr-32", relr(4, 2**32 - 4, 3), arm(2**32 - 4, 0))
    for size, rows in ((4, arm(8, 13)), (8, arm64(8, 13, addend=None))):
        form = f"relr-{8 * size}"
        yield bad_list(f"odd-offset-{8 * size}", "RELR-ENCODE", form, rows)
        yield bad_stream(f"leading-bitmap-{8 * size}", "RELR-WORDS", form, relr(size, 3, 8))
        yield bad_stream(f"last-word-cut-{8 * size}", "RELOC-END", form, relr(size, 8, 3)[:-1])


def vectors() -> Iterator[Case]:
    """The files NAME.FORMAT.bin and .tsv. `dec-` only decodes and `bad-` is refused."""
    for path in sorted((CORPORA / "files/reloc/streams").glob("*.bin")):
        stem, form = path.stem.split(".")
        name, family = f"{stem}-{form}", form[:4]
        stream, text = (File(f"reloc/streams/{path.stem}.{end}") for end in ("bin", "tsv"))
        if stem.startswith("bad-"):
            rule = FAULT.get(stem[4:], "RELOC-END")
            yield decoding(name, rule, form, stream, refused(rule), "Written by a script")
            continue
        reader = "relocation_packer" if family in ("apr1", "apa1") else "llvm-readelf 14"
        writer = "a script"
        if stem.startswith("lld-"):
            writer = "LLD 14"
        elif reader == "relocation_packer" and not stem.startswith("dec-"):
            writer = reader
        origin = f"Written by {writer}; listed by {reader}"
        yield decoding(name, DECODE_RULE[family], form, stream, gives({"list.tsv": text}), origin)
        if not stem.startswith("dec-"):
            yield encoding(f"{name}-encoded", ENCODE_RULE[family], form, text,
                           gives({"stream": stream}), origin)


def topics() -> Topics:
    made = {"lists": lists, "fit": fits, "numbers": numbers, "apr1-apa1": packer_formats,
            "aps2": groups, "relr": words, "vectors": vectors}
    return {f"stream-{topic}": list(cases()) for topic, cases in made.items()}
