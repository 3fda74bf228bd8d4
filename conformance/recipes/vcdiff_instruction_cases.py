"""Cases for VCDIFF's instructions, addresses and code tables."""

import zlib

from case import Case, Topics
from vcdiff_spelling import (ADD, COPY, EXTENDED, MAGIC, NOOP, OLD, PLAIN, RUN, add, bad, copy,
                             counted, declined, default_table, good, integer, literal, run,
                             table_patch, window, with_table)

ALL = len(OLD), 0
NONE = NOOP, 0, 0
HI = literal(b"hi")
LONG = b"." * 300 + b"A" + b"." * 299 + b"B" + b"." * 167 + b"C" + b"." * 299 + b"D"


def picks(*copies: tuple[int, int], old: bytes = OLD) -> bytes:
    """A window of copies of one byte, each given by its mode and the number that it reads."""
    return window(len(copies), b"", b"".join(copy(1, mode) for mode, _ in copies),
                  b"".join(integer(number) for _, number in copies), segment=(len(old), 0))


def instructions() -> list[Case]:
    rule = "INSTRUCTIONS"
    long = b"x" * 65536 + b"yz"
    return [
        good("run-of-one", rule, PLAIN + window(1, b"x", run(1)), b"x"),
        good("sizes-of-zero", rule, PLAIN + window(
            1, b"xy", add(0) + run(0) + copy(0) + add(1), b"\0", segment=ALL), b"y"),
        good("long-add", rule, PLAIN + literal(long), long),
        good("copy-repeats-one", rule, PLAIN + window(10, b"x", add(1) + copy(9), b"\0"),
             b"x" * 10),
        good("copy-repeats-three", rule, PLAIN + window(18, b"wxyz", add(4) + copy(14), b"\1"),
             b"w" + (b"xyz" * 6)[:17]),
        good("copy-from-window-after-segment", rule,
             PLAIN + window(5, b"xyz", add(3) + copy(2), b"\x10", segment=ALL), b"xyzxy"),
        good("copy-leaves-segment", rule,
             PLAIN + window(8, b"x", add(1) + copy(7), b"\2", segment=(4, 1)), b"xdexdexd"),
        *(bad(f"{name}-past-window", rule, PLAIN + window(1, data, code, address, segment=ALL))
          for name, data, code, address in (("add", b"hi", add(2), b""), ("run", b"x", run(2), b""),
                                            ("copy", b"", copy(2), b"\0"))),
        bad("size-wraps-to-1", rule, PLAIN + window(1, b"x", run(2**32 + 1))),
        bad("window-not-filled", rule, PLAIN + window(3, b"hi", add(2))).naming(2, 3),
        bad("add-lacks-data", rule, PLAIN + window(3, b"hi", add(3))),
        bad("add-claims-100-mb", rule, PLAIN + window(10**8, b"hi", add(10**8))),
        bad("run-lacks-byte", rule, PLAIN + window(3, b"", run(3))),
        bad("size-missing", rule, PLAIN + window(2, b"hi", b"\1")),
        bad("address-missing", rule, PLAIN + window(1, b"", copy(1), segment=ALL)),
        bad("data-left", rule, PLAIN + window(1, b"hi", add(1))).at("patch: byte 13"),
        bad("address-left", rule, PLAIN + window(1, b"", copy(1), b"\0\0", segment=ALL)),
        good("interleaved", "INTERLEAVED", EXTENDED + window(
            12, b"", add(2) + b"hi" + run(3) + b"x" + copy(2) + b"\5\xa3y\1", segment=ALL),
            b"hixxxfgybcde"),
        good("interleaved-by-window", "INTERLEAVED",
             EXTENDED + HI + window(1, b"", add(1) + b"!") + picks((0, 2)), b"hi!c"),
        bad("interleaved-in-version-0", rule, PLAIN + window(2, b"", add(2) + b"hi")),
        bad("interleaved-cut", rule, EXTENDED + window(2, b"", add(2) + b"h")),
    ]


def addresses() -> list[Case]:
    rule = "ADDRESS"
    four = (0, 1), (0, 3), (0, 5), (0, 7)
    return [
        good("self-first-and-last", rule, PLAIN + picks((0, 15), (0, 0)), b"pa"),
        good("here-moves-on", rule, PLAIN + picks((1, 16), (1, 16), (1, 1)), b"abb"),
        good("caches-start-at-zero", rule, PLAIN + picks((5, 2), (8, 9)), b"ca"),
        *(good(f"near-{slot}", rule, PLAIN + picks(*four, (2 + slot, 1)),
               b"bdfh" + b"cegi"[slot:slot + 1]) for slot in range(4)),
        good("near-wraps", rule, PLAIN + picks(*four, (0, 9), (2, 1), (3, 1)), b"bdfhjkl"),
        good("same-blocks", rule,
             PLAIN + picks((0, 300), (0, 600), (0, 768), (7, 44), (8, 88), (6, 0), old=LONG),
             b"ABCABC", LONG),
        good("same-overwritten", rule, PLAIN + picks((0, 300), (0, 1068), (7, 44), old=LONG),
             b"ADD", LONG),
        good("same-reads-a-byte", rule,
             PLAIN + window(2, b"", copy(1) + copy(1, 6), integer(200) + b"\xc8",
                            segment=(201, 100)), b"AA", LONG),
        good("same-fills-near", rule, PLAIN + picks((0, 5), (6, 5), (3, 1)), b"ffg"),
        good("caches-reset", rule, PLAIN + picks((0, 5)) + picks((2, 1), (6, 5)), b"fba"),
        bad("self-is-here", rule, PLAIN + picks((0, 16))).naming(16, 16),
        bad("here-0", rule, PLAIN + picks((1, 0))),
        bad("here-before-start", rule, PLAIN + picks((1, 17))),
        bad("near-is-here", rule, PLAIN + picks((0, 5), (2, 12))),
        bad("near-wraps-63-bits", rule, PLAIN + picks((0, 5), (2, 2**63 - 1))),
        bad("same-with-nothing-before", rule, PLAIN + window(1, b"", copy(1, 6), b"\0")),
        bad("into-earlier-window", rule, PLAIN + HI + window(1, b"", copy(1), b"\0")),
    ]


def tables() -> list[Case]:
    rule = "CUSTOM-TABLE"
    same = table_patch({})
    spelled = bytes(halves[half][field] for field in range(3) for half in range(2)
                    for halves in default_table())
    # The custom table's own patch checks that the default table has these bytes.
    checked = PLAIN + window(1536, b"", copy(1536), b"\0", segment=(1536, 0),
                             checksum=zlib.adler32(spelled).to_bytes(4, "big"))
    return [
        good("default-bytes", "CODE-TABLE CUSTOM-TABLE", with_table(checked) + HI, b"hi"),
        good("two-explicit-sizes", rule, with_table(table_patch({255: ((RUN, 0, 0), (ADD, 0, 0))}))
             + window(5, b"xhi", b"\xff\3\2"), b"xxxhi"),
        good("noop-first-and-twice", rule,
             with_table(table_patch({7: ((NOOP, 9, 0), (RUN, 200, 0)), 8: (NONE, NONE)}))
             + window(200, b"x", b"\x08\7\x08"), b"x" * 200),
        good("two-copies", rule, with_table(table_patch({0: ((COPY, 1, 0), (COPY, 2, 2))}))
             + window(3, b"", b"\0", b"\3\4", segment=ALL), b"dhi"),
        good("no-caches", rule, with_table(same, 0, 0) + picks((0, 3), (1, 1)), b"dd"),
        good("one-near-slot", rule,
             with_table(same, 1, 1) + picks((0, 3), (0, 5), (2, 1), (3, 3)), b"dfgd"),
        good("mode-255", rule, with_table(table_patch({0: ((COPY, 1, 255), NONE)}), 253, 1)
             + window(2, b"", copy(1) + b"\0", b"\3\3", segment=ALL), b"dd"),
        good("all-header-fields", "HEADER CUSTOM-TABLE",
             MAGIC + b"\0\7\2" + counted(b"\4\3" + same) + counted(b"new/") + HI, b"hi"),
        bad("mode-past-caches", "ADDRESS", with_table(same, 1, 1) + picks((4, 0))),
        bad("type-4", rule, with_table(table_patch({9: (NONE, (4, 0, 0))})) + HI).naming(9, 4),
        bad("of-1535-bytes", rule, with_table(PLAIN + window(1535, b"\0", run(1535))) + HI),
        bad("of-1537-bytes", rule, with_table(same + literal(b"\0")) + HI),
        bad("nested", rule, with_table(with_table(same) + same[5:]) + HI),
        bad("no-cache-sizes", rule, MAGIC + b"\0\2\1\4" + HI),
        bad("wrong-magic", "HEADER", with_table(b"VCD" + same[3:]) + HI),
        declined("without-length", rule, MAGIC + b"\0\2\4\3" + same + HI, b"hi"),
    ]


def topics() -> Topics:
    return {"instructions": instructions(), "addresses": addresses(), "tables": tables()}
