"""Cases for VCDIFF's header, windows, segments and checksums."""

import zlib

from case import Case, Digest, Topics
from vcdiff_spelling import (EXTENDED, MAGIC, OLD, PLAIN, TARGET, add, bad, copy, counted, declined,
                             good, integer, literal, run, window)

HI = literal(b"hi")
LIMIT = 128 << 20
LARGEST = 2**63 - 1
EXAMPLE = PLAIN + bytes.fromhex("01 10 00 12 1c 00 05 05 03 7778797a7a 14 ac 2c 00 04 00 04 04")


def application(text: bytes) -> bytes:
    return MAGIC + b"\0\4" + counted(text) + HI


def headers() -> list[Case]:
    return [
        good("worked-example", "HEADER WINDOW INSTRUCTIONS", EXAMPLE,
             b"abcdwxyzefghefghefghefghzzzz"),
        good("version-s", "HEADER", EXTENDED + HI, b"hi"),
        declined("version-1", "HEADER", MAGIC + b"\1\0" + HI).at("patch: byte 3", 1),
        bad("only-magic", "HEADER", MAGIC),
        bad("no-indicator", "HEADER", MAGIC + b"\0"),
        bad("indicator-8", "HEADER", MAGIC + b"\0\x08" + HI).at("patch: byte 4", 8),
        bad("no-compressor", "HEADER", MAGIC + b"\0\1"),
        bad("application-cut", "HEADER", MAGIC + b"\0\4\3ab"),
        bad("application-claims-2-to-63", "HEADER", MAGIC + b"\0\4" + integer(LARGEST) + HI),
        good("application-empty", "APPLICATION", application(b""), b"hi"),
        good("application-names", "APPLICATION", application(b"new.gz//old.gz/"), b"hi"),
        good("application-binary", "APPLICATION", application(b"\0\xff\n" * 2000), b"hi"),
        good("application-other-path", "APPLICATION", application(b"builds/nightly"), b"hi"),
        declined("both-unpacked", "APPLICATION", application(b"new.gz/G/old.gz/G")),
        declined("target-unpacked", "APPLICATION", application(b"new.xz/Y/old/")),
        declined("source-unpacked", "APPLICATION", application(b"new//old.bz2/B")),
        declined("unpacked-with-no-source", "APPLICATION", application(b"new.gz/G")),
        declined("unpacked-in-4096-bytes", "APPLICATION", application(b"n" * 4094 + b"/G")),
        good("unpacked-in-4097-bytes", "APPLICATION", application(b"n" * 4095 + b"/G"), b"hi"),
        good("integer-with-leading-zeros", "INTEGER",
             PLAIN + window(2, b"hi", b"\1" + b"\x80" * 12 + b"\2"), b"hi"),
        *(good(f"integer-{size}", "INTEGER", PLAIN + window(size, b"x", run(size)), b"x" * size)
          for size in (127, 128, 16383, 16384)),
        bad("integer-of-64-bits", "INTEGER", PLAIN + window(2**63, b"hi", add(2))
            ).at("patch: byte 7"),
        bad("integer-wraps-to-2", "INTEGER", PLAIN + window(2**64 + 2, b"hi", add(2))),
    ]


def windows() -> list[Case]:
    whole = window(4, b"", copy(4), b"\0", segment=(4, 1), checksum=adler(b"bcde"))
    fields = ("segment-length", "segment-position", "delta-length", "target-length")
    return [
        good("none", "WINDOW", PLAIN, b""),
        good("empty", "WINDOW", PLAIN + window(0), b""),
        good("empty-between-two", "WINDOW", PLAIN + HI + window(0) + literal(b"!"), b"hi!"),
        good("long-short-long", "WINDOW", PLAIN + literal(OLD) + HI + literal(OLD * 2),
             OLD + b"hi" + OLD * 2),
        bad("none-after-application", "WINDOW", MAGIC + b"\0\4\4new/"),
        bad("none-after-compressor", "WINDOW", MAGIC + b"\0\1\2"),
        bad("indicator-8", "WINDOW", PLAIN + b"\x08" + HI[1:]).at("patch: byte 5", 8),
        bad("source-and-target", "WINDOW", PLAIN + window(0, segment=(0, 0), origin=3)),
        bad("delta-indicator-8", "WINDOW", PLAIN + window(2, b"hi", add(2), compressed=8)),
        *(bad(f"cut-before-{field}", "WINDOW", PLAIN + whole[:kept])
          for kept, field in enumerate(fields, 1)),
        bad("second-lacks-last-byte", "WINDOW", PLAIN + HI + whole[:-1]),
        bad("trailing-zero", "WINDOW", PLAIN + HI + b"\0"),
        bad("delta-length-too-long", "WINDOW", PLAIN + window(2, b"hi", add(2), slack=1) + HI),
        bad("delta-length-too-short", "WINDOW", PLAIN + window(2, b"hi", add(2), slack=-1)),
        bad("section-lengths-wrap", "WINDOW",
            PLAIN + b"\0" + counted(b"\0\0" + integer(LARGEST) * 2 + b"\2")),
        good("of-16-mib", "LIMIT", PLAIN + window(16 << 20, b"x", run(16 << 20)),
             Digest.of(b"x" * (16 << 20))),
        bad("at-limit-but-empty", "INSTRUCTIONS", PLAIN + window(LIMIT)),
        declined("past-limit", "LIMIT", PLAIN + window(LIMIT + 1, b"x", run(LIMIT + 1)),
                 Digest.of(b"x" * (LIMIT + 1))).naming(LIMIT + 1, LIMIT),
    ]


def part(length: int, position: int, origin: int = 1) -> bytes:
    """A window that is its whole segment."""
    return window(length, b"", copy(length), b"\0", segment=(length, position), origin=origin)


def segments() -> list[Case]:
    big = 3 << 20
    far = b"a" * 4094 + b"0123" + b"b" * ((4 << 20) - 4) + b"4567"
    return [
        good("whole-source", "SEGMENT", PLAIN + part(16, 0), OLD),
        good("each-window-its-own", "SEGMENT", PLAIN + part(3, 13) + HI + part(2, 1), b"nophibc"),
        good("empty-at-end", "SEGMENT", PLAIN + window(2, b"hi", add(2), segment=(0, 16)), b"hi"),
        good("short-copies-far-apart", "SEGMENT",
             PLAIN + part(4, 4094) + part(4, len(far) - 4) + part(4, 4095), b"01234567123b", far),
        bad("source-one-short", "SEGMENT", PLAIN + part(4, 13)).at("patch: byte 5", 4, 13, 16),
        bad("source-empty", "SEGMENT", PLAIN + part(1, 0), b""),
        bad("unused-past-end", "SEGMENT", PLAIN + window(0, segment=(0, 17))),
        bad("end-wraps", "SEGMENT", PLAIN + part(4, LARGEST)),
        bad("position-2-to-32", "SEGMENT", PLAIN + part(4, 2**32)),
        good("target-across-windows", "SEGMENT",
             PLAIN + HI + part(3, 0) + part(4, 1, TARGET) + part(2, 0), b"hiabciabcab"),
        good("target-of-target", "SEGMENT",
             PLAIN + HI + part(2, 0, TARGET) + part(3, 1, TARGET), b"hihiihi"),
        good("target-far-back", "SEGMENT",
             PLAIN + HI + window(big, b"x", run(big)) + part(3, 0, TARGET) + part(4, big, TARGET),
             Digest.of(b"hi" + b"x" * big + b"hixxxhi")),
        bad("target-one-short", "SEGMENT", PLAIN + HI + part(2, 1, TARGET)),
        bad("target-in-first-window", "SEGMENT", PLAIN + part(1, 0, TARGET)),
    ]


def adler(data: bytes, start: int = 1) -> bytes:
    return zlib.adler32(data, start).to_bytes(4, "big")


def from_zero(data: bytes, start: int = 0) -> bytes:
    return integer(zlib.adler32(data, start))


def checksums() -> list[Case]:
    wraps = b"\xff" * 256 + b"\xf0" + b"\0" * 70000  # Its bytes add up to 65520.
    copied = window(16, b"", copy(16), b"\0", segment=(16, 0), checksum=adler(OLD))
    return [
        good("each-window-its-own", "CHECKSUM", PLAIN + copied + literal(b"hi", adler(b"hi")) + HI,
             OLD + b"hihi"),
        good("of-nothing", "CHECKSUM", PLAIN + window(0, checksum=adler(b"")), b""),
        bad("wrong-source", "CHECKSUM", PLAIN + copied, OLD.upper()),
        bad("wrong-in-second-window", "CHECKSUM", PLAIN + copied + literal(b"hi", adler(b"ih"))),
        bad("version-0-from-zero", "CHECKSUM", PLAIN + literal(b"hi", adler(b"hi", 0))),
        good("version-s", "CHECKSUM", EXTENDED + literal(b"hi", from_zero(b"hi")), b"hi"),
        good("version-s-sums-wrap", "CHECKSUM", EXTENDED + literal(wraps, from_zero(wraps)), wraps),
        bad("version-s-from-one", "CHECKSUM", EXTENDED + literal(b"hi", from_zero(b"hi", 1))),
        bad("version-s-of-33-bits", "CHECKSUM",
            EXTENDED + literal(b"hi", integer(2**32 + zlib.adler32(b"hi", 0)))),
    ]


def topics() -> Topics:
    return {"headers": headers(), "windows": windows(), "segments": segments(),
            "checksums": checksums()}
