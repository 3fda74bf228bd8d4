"""Cases for `patch` on bsdiff patches: what triples do, and how containers hold them."""

import bz2
from typing import Iterator

from bsdiff_spelling import (BROTLI, BZIP2, ENDSLEY, Triple, Triples, brotli, bsdf2, bsdiff40,
                             bsdiff43, compress, container, difference, number, streams,
                             target_size)
from case import PATCH, Case, Content, File, Json, Topics, gives, refused, unsupported

MAX = 2**63 - 1
LIMIT = 65536
DIGITS = b"0123456789"

# The worked example of the chapter.
SOURCE = b"the cat sat"
TARGET = b"the bat, the"
EXAMPLE = [Triple(bytes([0, 0, 0, 0, 0xFF, 0, 0]), b", ", -7), Triple(bytes(3))]
STREAMS = ("triples", "diff", "extra")
CODECS = {"bzip2": BZIP2, "brotli": BROTLI}


def case(name: str, rules: str, patch: bytes, expect: Json, source: Content = DIGITS) -> Case:
    return Case(name, rules, PATCH, {"old": source, "patch": patch}, expect)


def makes(name: str, rules: str, triples: Triples, target: bytes, source: bytes = DIGITS) -> Case:
    return case(name, rules, bsdiff40(triples), gives({"new": target}), source)


def example(name: str, rules: str, patch: bytes) -> Case:
    return case(name, rules, patch, gives({"new": TARGET}), SOURCE)


def bad(name: str, rule: str, patch: bytes) -> Case:
    return case(name, rule, patch, refused(rule), SOURCE)


def in_triples(triple: int, field: int) -> str:
    """The place of one of the three numbers of a triple, in a patch with three streams."""
    return f"patch: byte 32, byte {24 * triple + 8 * field} of the triples stream"


def copy(length: int, seek: int = 0) -> Triple:
    return Triple(bytes(length), seek=seek)


def seek(distance: int) -> Triple:
    return Triple(seek=distance)


def put(data: bytes, offset: int, part: bytes) -> bytes:
    return data[:offset] + part + data[offset + len(part):]


def flip(data: bytes, offset: int) -> bytes:
    return put(data, offset, bytes([data[offset] ^ 0x10]))


def with_stream(index: int, codec: int, stored: bytes) -> bytes:
    """The example as BSDF2, with one stream replaced."""
    parts = [bz2.compress(stream) for stream in streams(EXAMPLE)]
    codecs = [BZIP2] * 3
    parts[index], codecs[index] = stored, codec
    return container(b"BSDF2" + bytes(codecs), parts, len(TARGET))


def endsley(plain: bytes) -> bytes:
    """The dialect of BSDIFF43 with a plain header before one bzip2 stream."""
    return plain[:24] + bz2.compress(plain[24:])


def numbers() -> Iterator[Case]:
    rule = "BSDIFF-NUMBER"
    minus_zero = bytes(7) + b"\x80"
    two = bsdiff43([copy(2), Triple(bytes(2))])
    for name, offset in (("extra-length", 32), ("seek", 40)):
        yield case(f"minus-zero-{name}", rule, put(two, offset, minus_zero),
                   gives({"new": b"0123"}))
    yield case("minus-zero-diff-length", rule,
               put(bsdiff43([Triple(extra=b"x")]), 24, minus_zero), gives({"new": b"x"}))
    yield case("minus-zero-target-size", rule, ENDSLEY + minus_zero, gives({"new": b""}))
    yield makes("minus-one-is-not-twos-complement", rule, [copy(3, -1), copy(2)], b"01223")
    yield makes("top-bit-of-a-low-byte", rule, [Triple(extra=b"x" * 0x80)], b"x" * 0x80)
    for byte in range(1, 8):
        # Two halves lead out and one whole leads back, so each byte's weight has to be right.
        whole = 1 << 8 * byte
        yield makes(f"weight-of-byte-{byte}", rule,
                    [seek(whole // 2), seek(whole // 2 + 4), seek(-whole), copy(2)], b"45")


def triples() -> Iterator[Case]:
    rule = "BSDIFF-TRIPLE"
    yield makes("copy-all", rule, [copy(10)], DIGITS)
    yield makes("extra-only", rule, [Triple(extra=b"new")], b"new")
    yield makes("diff-before-extra", rule, [Triple(b"\1\2", b"xy")], b"13xy")
    yield makes("sum-wraps", rule, [Triple(b"\x01\xff\x80\x7f")], b"\x00\xfe\x00\x80",
                b"\xff\xff\x80\x01")
    yield makes("extra-leaves-the-position", rule, [Triple(bytes(2), b"xyz"), copy(2)], b"01xyz23")
    yield makes("seek-from-the-end-of-the-diff", rule, [copy(2, 3), copy(2)], b"0156")
    yield makes("same-source-twice", rule, [copy(4, -4), copy(4)], b"01230123")
    yield makes("first-triple-only-seeks", rule, [seek(7), copy(3)], b"789")
    yield makes("triple-of-zeros", rule, [copy(1), seek(0), copy(1)], b"01")
    yield makes("empty-source", rule, [Triple(extra=b"x")], b"x", b"")
    yield makes("empty-target", rule, [], b"")
    yield makes("both-empty", rule, [], b"", b"")
    ramp = bytes(range(251)) * 9
    yield makes("short-triples-backward", rule,
                [seek(len(ramp) - 1)] + [copy(1, -2)] * len(ramp), ramp[::-1], ramp)
    yield makes("short-triples-forward", rule, [copy(2, 1)] * (len(ramp) // 3),
                bytes(byte for i, byte in enumerate(ramp) if i % 3 != 2), ramp)
    long = b"abc" * 70000
    yield makes("long-diff", rule, [seek(1), Triple(difference(long[1:], b"wxyz" * 50000))],
                b"wxyz" * 50000, long)
    yield makes("long-extra", rule, [Triple(bytes(1), long), copy(1)], b"0" + long + b"1")

    rule = "BSDIFF-OUTSIDE-SOURCE"
    ones = b"\1" * 4
    yield makes("across-the-start", rule, [seek(-2), Triple(ones)], b"\1\1" + b"12")
    yield makes("across-the-end", rule, [seek(8), Triple(ones)], b"9:\1\1")
    yield makes("across-both-ends", rule, [seek(-1), copy(12)], b"\0" + DIGITS + b"\0")
    yield makes("just-before-the-start", rule, [seek(-4), Triple(ones), copy(1)], ones + b"0")
    yield makes("just-past-the-end", rule, [seek(10), Triple(ones, seek=-5), copy(1)], ones + b"9")
    yield makes("diff-on-an-empty-source", rule, [Triple(b"abc")], b"abc", b"")
    yield makes("past-32-bits", rule, [seek(2**32), Triple(ones)], ones)
    yield makes("below-32-bits", rule, [seek(-2**32), Triple(ones)], ones)
    yield makes("last-seek-leaves-the-source", rule, [copy(2, -100)], b"01")

    rule = "BSDIFF-SEEK"
    yield makes("highest-position", rule, [seek(MAX), seek(-MAX), copy(1)], b"0")
    yield makes("lowest-position", rule, [seek(-MAX), seek(-1), Triple(b"x", seek=MAX), copy(1)],
                b"x0")
    yield makes("diff-up-to-the-highest-position", rule, [seek(MAX - 2), Triple(b"xy")], b"xy")
    yield bad("seek-too-high", rule, bsdiff40([seek(MAX), seek(1), Triple(extra=b"x")])
              ).at(in_triples(1, 2), 1, MAX)
    yield bad("seek-too-low", rule, bsdiff40([seek(-MAX), seek(-2), Triple(extra=b"x")]))
    yield bad("diff-too-high", rule, bsdiff40([seek(MAX - 1), Triple(b"xy", seek=-5)])
              ).at(in_triples(1, 0), 2, MAX - 1)
    yield bad("last-seek-too-high", rule, bsdiff40([copy(1, MAX)]))

    rule = "BSDIFF-LENGTHS"
    yield makes("both-lengths-fill-the-target", rule, [copy(1), Triple(bytes(2), b"x")], b"012x")
    for name, lengths in {"negative-diff": (-1, 3), "negative-extra": (2, -1),
                          "diff-past-the-target": (4, 0), "extra-past-the-target": (0, 4),
                          "sum-past-the-target": (2, 2), "sum-overflows": (1, MAX),
                          "diff-past-32-bits": (2**32 + 3, 0),
                          "extra-past-32-bits": (0, 2**32 + 3)}.items():
        field = 1 if 0 <= lengths[0] <= 3 else 0
        yield bad(name, rule, bsdiff40([Triple(bytes(4), b"wxyz", 0, lengths), copy(2)], size=3)
                  ).at(in_triples(0, field), lengths[field], 3 - sum(lengths[:field]))
    yield bad("second-triple-past-the-target", rule, bsdiff40([copy(2), copy(2)], size=3)
              ).at(in_triples(1, 0), 2, 1)
    yield bad("bsdiff43-second-triple-past-the-target", rule, bsdiff43([copy(2), copy(2)], size=3)
              ).at(f"patch: byte {len(bsdiff43([copy(2)]))}", 2, 1)


def headers() -> Iterator[Case]:
    good = bsdiff40(EXAMPLE)
    triples_bytes, diff_bytes, _ = (len(bz2.compress(stream)) for stream in streams(EXAMPLE))
    rule = "BSDIFF-HEADER"
    yield example("bsdiff40", f"{rule} BSDIFF-MAGIC BSDIFF-TRIPLE", good)
    yield bad("only-the-magic", rule, good[:8])
    yield bad("one-byte-short", rule, container(b"BSDIFF40", [b""] * 3, 0)[:31]
              ).at("patch: byte 31")
    yield bad("cut-in-the-codecs", rule, b"BSDF2\1")
    yield bad("bsdiff43-one-byte-short", rule, bsdiff43([])[:23])
    yield bad("negative-triples-length", rule, put(good, 8, number(-triples_bytes)))
    yield bad("negative-diff-length", rule, put(good, 16, number(-diff_bytes))
              ).at("patch: byte 16", -diff_bytes, len(good) - 32 - triples_bytes)
    yield bad("triples-past-the-file", rule, put(good, 8, number(len(good) - 31) + number(0))
              ).at("patch: byte 8", len(good) - 31, len(good) - 32)
    yield bad("diff-past-the-file", rule, put(good, 16, number(len(good) - 31 - triples_bytes)))
    yield bad("stored-lengths-overflow", rule, put(good, 16, number(MAX)))
    yield bad("stored-length-past-32-bits", rule, put(good, 8, number(2**32 + triples_bytes)))

    rule = "BSDIFF-TARGET-SIZE"
    yield bad("negative-size", rule, bsdiff40(EXAMPLE, size=-len(TARGET))
              ).at("patch: byte 24", -len(TARGET))
    yield bad("bsdiff43-negative-size", rule, bsdiff43([], size=-1)).at("patch: byte 16", -1)
    for name, size in (("one-too-large", 13), ("past-32-bits", 2**32 + 12), ("largest", MAX)):
        yield case(f"size-{name}", f"{rule} BSDIFF-SHORT-STREAM", bsdiff40(EXAMPLE, size=size),
                   refused("BSDIFF-SHORT-STREAM"), SOURCE)

    rule = "BSDIFF-CODEC"
    yield example("all-bzip2", f"{rule} BSDIFF-MAGIC", bsdf2(EXAMPLE))
    yield example("all-brotli", rule, bsdf2(EXAMPLE, [BROTLI] * 3))
    for index, name in enumerate(STREAMS):
        stream = streams(EXAMPLE)[index]
        yield example(f"brotli-{name}", rule, with_stream(index, BROTLI, brotli(stream)))
        yield bad(f"{name}-codec-0", rule, with_stream(index, 0, stream))
        yield bad(f"{name}-codec-3", rule, with_stream(index, 3, bz2.compress(stream))
                  ).at(f"patch: byte {5 + index}", 3)

    rule = "BSDIFF-MAGIC"
    yield bad("bzip2-of-another-magic", rule, bz2.compress(put(bsdiff43(EXAMPLE), 15, b"4")))
    yield bad("bzip2-of-bsdiff40", rule, bz2.compress(good))


def interleaved() -> Iterator[Case]:
    rule = "BSDIFF-INTERLEAVED"
    plain, empty = bsdiff43(EXAMPLE), bsdiff43([])
    dialects = {"plain": (plain, empty),
                "body-bzip2": (endsley(plain), endsley(empty)),
                "all-bzip2": (bz2.compress(plain), bz2.compress(empty)),
                "all-brotli": (brotli(plain), brotli(empty))}
    for name, (patch, to_nothing) in dialects.items():
        yield example(name, f"{rule} BSDIFF-MAGIC", patch)
        yield case(f"{name}-empty-target", rule, to_nothing, gives({"new": b""}))
        yield example(f"{name}-then-other-bytes", f"BSDIFF-END {rule}", patch + b"other bytes")
        yield bad(f"{name}-last-byte-cut",
                  "BSDIFF-SHORT-STREAM" if name == "plain" else "BSDIFF-COMPRESSION",
                  cut_late(name))
    yield example("all-bzip2-level-1", rule, bz2.compress(plain, 1))
    yield example("brotli-magic-across-meta-blocks", rule, brotli(plain, block_bytes=5))
    # The diff length is 0x31685A42, "BZh1": the body is plain, and far too short for it.
    lookalike = int.from_bytes(b"BZh1", "little")
    yield case("plain-body-that-begins-like-bzip2", f"{rule} BSDIFF-SHORT-STREAM",
               bsdiff43([Triple(bytes(9), lengths=(lookalike, 0))], size=lookalike),
               refused("BSDIFF-SHORT-STREAM"))


def cut_late(dialect: str) -> bytes:
    """A patch less its last byte, long enough that its magic decodes before the cut shows."""
    if dialect == "all-brotli":
        return brotli(bsdiff43([Triple(extra=b"x" * 200000)]))[:-1]
    plain = bsdiff43(EXAMPLE)
    return {"plain": plain, "body-bzip2": endsley(plain),
            "all-bzip2": bz2.compress(plain)}[dialect][:-1]


def stream_faults() -> Iterator[Case]:
    for index, name in enumerate(STREAMS):
        stream = streams(EXAMPLE)[index]
        start = 32 + sum(len(bz2.compress(earlier)) for earlier in streams(EXAMPLE)[:index])
        yield bad(f"{name}-one-byte-short", "BSDIFF-SHORT-STREAM",
                  with_stream(index, BZIP2, bz2.compress(stream[:-1]))
                  ).at(f"patch: byte {start}, byte {len(stream) - 1} of the {name} stream")
        yield example(f"{name}-with-surplus", "BSDIFF-END",
                      with_stream(index, BZIP2, bz2.compress(stream + b"\xff" * 30)))
        for title, codec in CODECS.items():
            stored = compress(codec, stream)
            yield bad(f"{title}-{name}-last-byte-cut", "BSDIFF-COMPRESSION",
                      with_stream(index, codec, stored[:-1]))
            yield example(f"{title}-{name}-then-other-bytes", "BSDIFF-END",
                          with_stream(index, codec, stored + b"other bytes"))

    rule = "BSDIFF-COMPRESSION"
    extra = bz2.compress(b", ")
    yield bad("bzip2-block-checksum", rule, with_stream(2, BZIP2, flip(extra, 10)))
    yield bad("bzip2-stream-checksum", rule, with_stream(2, BZIP2, flip(extra, len(extra) - 2)))
    yield bad("bzip2-signature", rule, with_stream(2, BZIP2, flip(extra, 0)))
    yield bad("brotli-called-bzip2", rule, with_stream(2, BZIP2, brotli(b", ")))
    yield bad("brotli-padding-bits", rule, with_stream(2, BROTLI, flip(brotli(b", "), 5)))
    yield bad("brotli-cut-in-its-data", rule, with_stream(2, BROTLI, brotli(b", ")[:-2]))
    unused = [compress(BZIP2, stream) for stream in streams([copy(3)])[:2]]
    for title, codec in CODECS.items():
        yield bad(f"unused-{title}-stream-missing", rule,
                  container(b"BSDF2\1\1" + bytes([codec]), unused + [b""], 3))
    for index, name in (1, "diff"), (2, "extra"):
        three = [b"" if rank == index else bz2.compress(b"") for rank in range(3)]
        yield bad(f"unused-{name}-stream-of-no-bytes", rule, container(b"BSDIFF40", three, 0))
    yield bad("empty-target-last-byte-cut", rule, bsdiff40([])[:-1])
    yield bad("second-bzip2-stream-is-not-read", "BSDIFF-SHORT-STREAM",
              with_stream(2, BZIP2, bz2.compress(b",") + bz2.compress(b" ")))
    yield example("brotli-then-many-other-bytes", "BSDIFF-END",
                  with_stream(2, BROTLI, brotli(b", ") + b"\xff" * 20000))
    long = [Triple(extra=b"abc" * 50000)]
    yield case("long-brotli-then-one-byte", "BSDIFF-END", bsdf2(long, [BROTLI] * 3) + b"\0",
               gives({"new": long[0].extra}))
    yield case("triple-after-the-end", "BSDIFF-END", bsdiff40([copy(2), copy(2)], size=2),
               gives({"new": b"01"}))


def limits() -> Iterator[Case]:
    rule = "BSDIFF-LIMITS"
    for written in (0, 3):
        for over, name in enumerate(("at", "past")):
            idle = [copy(1)] * written + [seek(0)] * (LIMIT + written + over) + [copy(1)]
            made = {"new": DIGITS[:target_size(idle)]}
            yield case(f"idle-triples-after-{written}-bytes-{name}-the-limit", rule, bsdiff40(idle),
                       unsupported(rule, made) if over else gives(made))
    for over, name in enumerate(("at", "past")):
        patch = with_stream(2, BZIP2, bz2.compress(b", " + bytes(LIMIT + over)))
        yield case(f"surplus-{name}-the-limit", rule, patch,
                   unsupported(rule, {"new": TARGET}) if over else gives({"new": TARGET}), SOURCE)
    yield makes("triples-that-write-have-no-limit", rule,
                [Triple(extra=b"x")] * (LIMIT + 2), b"x" * (LIMIT + 2))


def originals() -> Iterator[Case]:
    aosp = "Android's bsdiff (commit 2253583)"
    kinds = {"bsdiff-4.3.bsdiff40": ("BSDIFF-HEADER", "bsdiff 4.3"),
             "bz2.bsdf2": ("BSDIFF-CODEC", aosp),
             "brotli.bsdf2": ("BSDIFF-CODEC", aosp),
             "plain.bsdiff43.gz": ("BSDIFF-INTERLEAVED", aosp),
             "all-bz2.bsdiff43": ("BSDIFF-INTERLEAVED", aosp),
             "all-brotli.bsdiff43": ("BSDIFF-INTERLEAVED", aosp)}
    for pair, target in (("edited", "edited"), ("halves-swapped", "halves-swapped"),
                         ("same", "old")):
        for kind, (rule, tool) in kinds.items():
            if pair == "edited" or not kind.startswith("all-brotli"):
                patch = File(f"bsdiff/{pair}.{kind}", gunzip=kind.endswith(".gz"))
                yield Case(f"{pair}-{kind.removesuffix('.gz').replace('.', '-')}",
                           f"{rule} BSDIFF-TRIPLE", PATCH,
                           {"old": File("bsdiff/old.bin"), "patch": patch},
                           gives({"new": File(f"bsdiff/{target}.bin")}),
                           f"Made by {tool} from synthetic files")


def topics() -> Topics:
    return {"numbers": list(numbers()), "triples": list(triples()), "headers": list(headers()),
            "interleaved": list(interleaved()), "streams": list(stream_faults()),
            "limits": list(limits()), "originals": list(originals())}
