"""Cases for `patch` on IMGDIFF2. zlib's bytes are fixed here, since builds of it differ."""

from dataclasses import replace
from typing import Iterator

from bsdiff_spelling import BROTLI, BZIP2, Triple, bsdf2, bsdiff40, bsdiff43, delta
from case import (PATCH, SPELLED, Case, Content, Digest, File, Json, Topics, gives, refused,
                  unsupported)
from imgdiff_spelling import MAGIC, Deflate, Normal, imgdiff, raw

ZLIB = "Spelled from the specification, with deflate bytes from zlib 1.2.13"

# The worked example of the chapter.
OLD, NEW = b"the cat sat", b"the bat sat"
OLD_STREAM = bytes.fromhex("2bc94855484e2c51284e2c0100")
NEW_STREAM = bytes.fromhex("2bc94855484a2c51284e2c0100")
SOURCE = b"v1" + OLD_STREAM + b"end"
EDIT = bsdiff40(delta(OLD, NEW))
STREAM = Deflate(2, len(OLD_STREAM), EDIT, source_length=11, target_length=11)
EMPTY_STREAM = bytes.fromhex("0300")
SAMPLE_BYTES = 78153


def _copy(length: int) -> bytes:
    return bsdiff40([Triple(bytes(length))])


TAIL = Normal(len(SOURCE) - 3, 3, _copy(3))


def _case(name: str, rules: str, patch: bytes, expect: Json, source: Content = SOURCE,
          origin: str = SPELLED) -> Case:
    return Case(name, rules, PATCH, {"old": source, "patch": patch}, expect, origin)


def _makes(name: str, rules: str, patch: bytes, target: Content, source: Content = SOURCE) -> Case:
    return _case(name, rules, patch, gives({"new": target}), source, ZLIB)


def _bad(name: str, rule: str, patch: bytes, source: Content = SOURCE) -> Case:
    return _case(f"refuses-{name}", rule, patch, refused(rule), source)


def _in_record(offset: int) -> str:
    """The place of a byte of the first record."""
    return f"patch: byte {len(imgdiff()) + offset}"


def _layout() -> Iterator[Case]:
    rule = "IMGDIFF-LAYOUT"
    yield _makes("worked-example", f"{rule} IMGDIFF-TYPE", imgdiff(raw(b"v2"), STREAM, TAIL),
                 b"v2" + NEW_STREAM + b"end")
    yield _makes("no-chunks", rule, imgdiff(), b"")
    yield _makes("empty-raw-chunk", rule, imgdiff(raw(b""), raw(b"a")), b"a")
    yield _makes("record-beyond-the-count", rule, imgdiff(raw(b"a"), raw(b"b"), count=1), b"a")
    yield _makes("257-chunks", rule, imgdiff(*[raw(b"a")] * 257), b"a" * 257)
    yield _bad("cut-count", rule, MAGIC + bytes(3))
    yield _bad("count-one-over", rule, imgdiff(raw(b"a"), count=2))
    yield _bad("largest-count", rule, imgdiff(raw(b"a"), count=2**32 - 1))
    yield _bad("cut-normal-record", rule, imgdiff(TAIL)[:39]).at("patch: byte 39")
    yield _bad("raw-length-one-over", rule, imgdiff(raw(b"a", 2)))
    yield _bad("largest-raw-length", rule, imgdiff(raw(b"a", 2**32 - 1)))
    for kind in (1, 4, 2**24 + 3):
        yield _bad(f"type-{kind}", "IMGDIFF-TYPE", imgdiff(kind.to_bytes(4, "little") + bytes(4))
                   ).at(_in_record(0), kind)


def _slices() -> Iterator[Case]:
    rule, size = "IMGDIFF-SLICE", len(SOURCE)
    yield _makes("slices-overlap-and-descend", rule,
                 imgdiff(TAIL, Normal(0, size, _copy(size))), b"end" + SOURCE)
    yield _makes("empty-slice-at-the-end", rule,
                 imgdiff(Normal(size, 0, bsdiff40([Triple(extra=b"new")]))), b"new")
    yield _makes("bytes-around-a-slice-count-as-zeros", f"{rule} BSDIFF-OUTSIDE-SOURCE",
                 imgdiff(Normal(size - 2, 1, bsdiff40([Triple(seek=-1), Triple(bytes(3))]))),
                 b"\0n\0")
    for name, (start, length) in {
            "start-one-over": (size + 1, 0), "end-one-over": (size - 3, 4),
            "start-of-33-bits": (2**32, 3), "end-that-wraps-around": (1, 2**64 - 1)}.items():
        offset, value, most = (4, start, size) if start > size else (12, length, size - start)
        yield _bad(name, rule, imgdiff(Normal(start, length, _copy(3)))
                   ).at(_in_record(offset), value, most)


def _embedded() -> Iterator[Case]:
    rule, three = "IMGDIFF-EMBEDDED", [Triple(bytes(3))]
    after_two_records = 12 + 2 * 28
    yield _makes("bsdf2-with-brotli-before-another-patch", f"{rule} BSDIFF-END",
                 imgdiff(replace(TAIL, patch=bsdf2(three, (BROTLI, BZIP2, BROTLI))), TAIL),
                 b"endend")
    yield _makes("patch-shared", rule,
                 imgdiff(TAIL, Normal(0, 2, b"", after_two_records)), b"endv1\0")
    yield _makes("patches-in-reverse", rule,
                 imgdiff(replace(TAIL, offset=after_two_records + len(_copy(2))),
                         Normal(0, 2, _copy(2))) + _copy(3), b"endv1")
    for name, offset in {"0": 0, "at-the-end": len(imgdiff(TAIL)), "of-33-bits": 2**32 + 40,
                         "of-64-bits": 2**63 + 40}.items():
        yield _bad(f"offset-{name}", rule, imgdiff(replace(TAIL, offset=offset)) + TAIL.patch
                   ).at(_in_record(20), offset)
    yield _bad("bsdiff43", rule, imgdiff(replace(TAIL, patch=bsdiff43(three))))
    yield _bad("last-byte-cut", "BSDIFF-COMPRESSION", imgdiff(STREAM)[:-1])


def _streams() -> Iterator[Case]:
    rule = "IMGDIFF-INFLATE"
    yield _makes("bytes-after-the-stream", rule,
                 imgdiff(replace(STREAM, length=len(SOURCE) - 2)), NEW_STREAM)
    yield _makes("from-empty-stream", rule,
                 imgdiff(Deflate(0, 2, bsdiff40(delta(b"", NEW)), target_length=11)), NEW_STREAM,
                 EMPTY_STREAM)
    yield _makes("to-empty-stream", "IMGDIFF-TARGET-LENGTH",
                 imgdiff(replace(STREAM, patch=bsdiff40([]), target_length=0)), EMPTY_STREAM)
    blocks, block = 50, b"\0\xff\xff\0\0" + bytes(0xFFFF)
    large = block * blocks + b"\1\x0b\0\xf4\xff" + NEW
    from_the_end = bsdiff40([Triple(seek=blocks * 0xFFFF), Triple(bytes(11))])
    yield _makes("source-of-3-megabytes", rule,
                 imgdiff(Deflate(0, len(large), from_the_end, None, blocks * 0xFFFF + 11, 11)),
                 NEW_STREAM, large)
    yield _bad("slice-one-short", rule, imgdiff(replace(STREAM, length=STREAM.length - 1))
               ).at(f"old: byte {STREAM.start}", STREAM.length - 1)
    yield _bad("block-type-3", rule, imgdiff(STREAM), b"v1\7" + SOURCE[3:])
    for name, length in {"one-under": 10, "one-over": 12, "of-63-bits": 2**62 + 11,
                         "of-64-bits": 2**63 + 11}.items():
        found = "more" if length < len(OLD) else len(OLD)
        yield _bad(f"source-length-{name}", rule, imgdiff(replace(STREAM, source_length=length))
                   ).naming(length, *([found] if length < 2**63 else []))
        yield _bad(f"target-length-{name}", "IMGDIFF-TARGET-LENGTH",
                   imgdiff(replace(STREAM, target_length=length))).naming(length)


def _bonus() -> Iterator[Case]:
    def case(name: str, patch: bytes, expect: Json, rules: str = "IMGDIFF-BONUS") -> Case:
        return Case(name, rules, f"{PATCH} --bonus @bonus",
                    {"old": SOURCE, "patch": patch, "bonus": b"bat"}, expect, ZLIB)

    triples = [Triple(bytes(4), seek=7), Triple(bytes(3), seek=-7), Triple(bytes(4))]
    user = replace(STREAM, patch=bsdiff40(triples), source_length=14)
    yield case("only-chunk-1-sees-it", imgdiff(STREAM, user, STREAM),
               gives({"new": NEW_STREAM * 3}))
    yield case("a-normal-chunk-does-not", imgdiff(TAIL, replace(TAIL, patch=_copy(4)), STREAM),
               gives({"new": b"endend\0" + NEW_STREAM}))
    yield case("refuses-length-without-it", imgdiff(TAIL, STREAM), refused("IMGDIFF-INFLATE"),
               "IMGDIFF-INFLATE IMGDIFF-BONUS")
    yield _bad("missing-bonus", "IMGDIFF-INFLATE", imgdiff(TAIL, user)
               ).at(_in_record(len(TAIL.record(0))), user.source_length, 0, len(OLD))


def _settings() -> Iterator[Case]:
    rule, sample = "IMGDIFF-ZLIB", File("imgdiff/sample.deflate")
    again = Deflate(0, len(sample.read()), _copy(SAMPLE_BYTES), None, SAMPLE_BYTES, SAMPLE_BYTES)
    for row in File("imgdiff/sample.tsv").read().decode().splitlines()[1:]:
        level, strategy, size, sha256 = row.split()
        for spelled in [level, "-1"] if (level, strategy) == ("6", "0") else [level]:
            chunk = replace(again, level=int(spelled), strategy=int(strategy))
            yield _makes(f"level-{spelled.replace('-', 'minus-')}-strategy-{strategy}", rule,
                         imgdiff(chunk), Digest(sha256, int(size)), sample)

    same = NEW_STREAM.hex()
    for name, chunk, target in [
            ("level-0", replace(STREAM, level=0), "010b00f4ff7468652062617420736174"),
            ("window-bits-minus-9", replace(STREAM, window_bits=-9), same),
            ("window-bits-8", replace(STREAM, window_bits=8),
             "18952bc94855484a2c51284e2c010017eb0401"),
            ("window-bits-15", replace(STREAM, window_bits=15),
             "789c2bc94855484a2c51284e2c010017eb0401"),
            ("window-bits-25", replace(STREAM, window_bits=25),
             "1f8b08000000000000032bc94855484a2c51284e2c01006c2316060b000000"),
            ("window-bits-31", replace(STREAM, window_bits=31),
             "1f8b08000000000000032bc94855484a2c51284e2c01006c2316060b000000"),
            ("memory-level-1", replace(STREAM, memory_level=1), same),
            ("memory-level-9", replace(STREAM, memory_level=9), same),
            ("strategy-3", replace(STREAM, strategy=3), same),
            ("strategy-4", replace(STREAM, strategy=4), same)]:
        yield _case(f"may-lack-{name}", f"{rule} IMGDIFF-SETTINGS", imgdiff(chunk),
                    unsupported(rule, {"new": bytes.fromhex(target)}), origin=ZLIB
                    ).at(_in_record(0), chunk.level, chunk.window_bits, chunk.memory_level,
                         chunk.strategy)

    faults = {"level": (-2, 10), "method": (7, 9), "window-bits": (-16, -8, 7, 16, 24, 32),
              "memory-level": (0, 10), "strategy": (-1, 5)}
    for rank, (name, values) in enumerate(faults.items()):
        offset = 44 + 4 * rank
        for value in values:
            start = len(imgdiff()) + offset
            patch = bytearray(imgdiff(STREAM))
            patch[start:start + 4] = value.to_bytes(4, "little", signed=True)
            yield _bad(f"{name}-{value}".replace("--", "-minus-"), "IMGDIFF-SETTINGS", bytes(patch)
                       ).at(_in_record(offset), value)


def topics() -> Topics:
    return {"records": [*_layout(), *_slices(), *_embedded()], "streams": list(_streams()),
            "bonus": list(_bonus()), "settings": list(_settings())}
