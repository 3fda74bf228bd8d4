"""Cases for `ota adjust`."""

import struct
from dataclasses import replace
from typing import Iterator, Optional, Sequence

from case import (CORPORA, Case, Content, Digest, File, Json, Repeated, Topics, gives, refused,
                  unsupported)
from ota_zip_spelling import (END, ESCAPE, Entry, archive, end_record, store_form, stored_block,
                              zip64_end_records, zip64_field)

ORIGINAL = "Made by OpenDelta's zipadjust of 2015 from synthetic files"
LARGE = Digest("6f4c05e6d01fbc4e431a762aca7abdadd254e10f81b92e7a427f5e544b22a956", 271442)
A, B = Entry(), Entry(b"b", b"deflated text", 8)
NAMELESS = Entry(b"", b"")


def _case(name: str, rules: str, given: Content, expect: Json, decompress: bool = False) -> Case:
    return Case(name, rules, "ota adjust @in @out" + " --decompress" * decompress,
                {"in": given}, expect)


def _good(name: str, rule: str, entries: Sequence[Entry], given: Optional[bytes] = None,
          decompress: bool = False) -> Case:
    result = archive([entry.adjusted(decompress) for entry in entries])
    return _case(name, rule, given or archive(entries), gives({"out": result}), decompress)


def _bad(name: str, rule: str, given: bytes, decompress: bool = False) -> Case:
    return _case(name, rule, given, refused(rule), decompress)


def _many_entries(count: int) -> Case:
    """All share one local header. The input's count is wrong, and kept unless zip64 is needed."""
    local, directory = NAMELESS.local(), NAMELESS.central(0) * count
    given = Repeated(local, NAMELESS.central(0), count, end_record(1, len(directory), len(local)))
    body = local * count
    result = body + b"".join(NAMELESS.central(at) for at in range(0, len(body), len(local)))
    if count > 0xFFFF:
        result += zip64_end_records(count, len(directory), len(body), len(result))
    result += end_record(0xFFFF if count > 0xFFFF else 1, len(directory), len(body))
    return _case(f"{count}-entries", "ADJUST-LARGE", given, gives({"out": Digest.of(result)}))


def _vectors() -> Iterator[Case]:
    for folder in sorted((CORPORA / "files/ota-zip/zipadjust").iterdir()):
        path = f"ota-zip/zipadjust/{folder.name}"
        for form in ("adjusted", "decompressed"):
            large = (folder.name, form) == ("large-entry", "decompressed")
            result: Content = LARGE if large else File(f"{path}/{form}.zip")
            yield replace(_case(f"{folder.name}-{form}", "ADJUST-OUTPUT", File(f"{path}/in.zip"),
                                gives({"out": result}), form == "decompressed"), origin=ORIGINAL)
    for name in ("aligned-stored", "infozip-extras", "zip64"):
        given = File(f"ota-zip/defects/{name}.zip")
        yield replace(_case(name, "ADJUST-ZIP64" if name == "zip64" else "ADJUST-LOCAL", given,
                            gives({"out": Digest.of(store_form(given.read()))}), True),
                      origin="An archive that zipadjust gets wrong, as Python's zipfile reads it")


def _directory() -> Iterator[Case]:
    rule, plain = "ADJUST-END", archive([A, B])
    yield _good("no-entries", rule, [], archive([], b"only a comment"))
    yield _good("empty-end-record-in-comment", rule, [A], archive([A], archive([])))
    yield _good("longest-comment", rule, [A], archive([A], b"c" * 0xFFFF))
    for count in (0xFFFF + 1, 0xFFFF + 3):
        yield _good(f"{count}-trailing-bytes", rule, [A, B], plain + bytes(count))
    yield _good("only-end-record", rule, [])
    yield _good("cut-candidate-in-long-file", rule, [A, B], plain + bytes(70000) + END + bytes(17))
    yield _good("directory-before-entries", rule, [A],
                A.central(47) + A.local() + end_record(1, 47, 0))
    yield _bad("empty-file", rule, b"")
    yield _bad("end-record-cut", rule, plain[:-1]).at(f"in: byte {len(plain) - 1}")
    yield _bad("cut-after-stored-empty-zip", rule, Entry(content=archive([])).local())
    yield _bad("offsets-ignore-leading-byte", rule, b"#" + plain)
    yield _bad("count-without-directory", rule, end_record(1, 0, 0))
    yield _bad("size-without-directory", rule, end_record(0, 47, 0))
    rule = "ADJUST-DIRECTORY"
    yield _good("wrong-directory-size", rule, [A, B], archive([A, B], size=1))
    kept = archive([A, B], count=1, disk=3)
    yield _case("wrong-count-and-disks-kept", rule, kept + b"x", gives({"out": kept}))
    second = plain.rindex(b"PK\1\2")
    yield _bad("second-magic-damaged", rule, plain[:second] + b"Q" + plain[second + 1:]).at(
        f"in: byte {second}", 1, 47, 2, 94)
    yield _bad("name-past-file", rule, plain[:second + 28] + b"\x18" + plain[second + 29:])
    yield _good("longest-name", rule, [Entry(b"n" * 0xFFFF)])


def _zip64() -> Iterator[Case]:
    rule = "ADJUST-ZIP64"
    wide = replace(B, size=ESCAPE, data_size=ESCAPE, offset=ESCAPE, disk=0xFFFF,
                   extra=b"UT\1\0x" + zip64_field(13, 18, 36))
    yield _good("end-records", f"{rule} ADJUST-LARGE", [A, B], archive([A, B], zip64=True))
    yield _good("no-entries", rule, [], archive([], zip64=True))
    yield _good("all-fields-after-another-extra", rule, [A, wide])
    yield _good("only-size", rule, [replace(B, size=ESCAPE, extra=zip64_field(13))])
    yield _good("only-data-size", rule, [replace(B, data_size=ESCAPE, extra=zip64_field(18))])
    yield _good("only-offset", rule, [replace(A, offset=ESCAPE, extra=zip64_field(0))])
    yield _good("false-locator", rule, [replace(A, comment=b"PK\6\7" + bytes(16))])
    # The comment begins at 83, and has one byte too few for a zip64 end record.
    overlapping = b"PK\6\6" + bytes(51) + b"PK\6\7" + struct.pack("<IQI", 0, 83, 1)
    yield _good("end-record-overlaps-locator", rule, [replace(A, comment=overlapping)])
    yield _bad("field-missing", rule, archive([replace(A, size=ESCAPE)])).at("in: byte 36")
    yield _bad("field-short", rule, archive([A, replace(wide, extra=zip64_field(13, 18))]))
    yield _bad("size-of-2-to-the-63", rule,
               archive([replace(A, size=ESCAPE, extra=zip64_field(1 << 63))])).naming(1 << 63)
    yield from map(_many_entries, (0xFFFF, 0xFFFF + 1))
    # A method that is only copied lets a small file claim any size.
    rule, fits = "ADJUST-LARGE", Entry(method=12, size=ESCAPE - 1)
    yield _case("largest-plain-size", rule,
                archive([replace(fits, size=ESCAPE, extra=zip64_field(ESCAPE - 1))]),
                gives({"out": archive([fits])}))
    for size in (ESCAPE, 1 << 40):
        entry = replace(fits, size=ESCAPE, extra=zip64_field(size))
        local = replace(entry, data_size=ESCAPE, local_extra=zip64_field(size, 5)).local()
        central, version = entry.central(0), struct.pack("<H", 45)
        result = (local[:4] + version + local[6:] + central[:6] + version + central[8:]
                  + end_record(1, len(central), len(local)))
        yield _case(f"size-of-{size}", rule, archive([entry]), gives({"out": result}))


def _entries() -> Iterator[Case]:
    rule = "ADJUST-FLAGS"
    for name, flags, method in (("encrypted", 1, 0), ("strong-encryption", 0x40, 0),
                                ("masked-headers", 0x2000, 0), ("implode-window", 2, 6),
                                ("implode-trees", 4, 6)):
        yield _case(name, rule, archive([Entry(flags=flags, method=method)]), unsupported(rule))
    yield _good("all-other-flags", rule, [replace(B, flags=0xDFBE)])
    yield _good("implode-without-options", rule, [Entry(flags=0x800, method=6)])
    rule = "ADJUST-LOCAL"
    yield _good("padded-local-extra", rule, [replace(A, local_extra=bytes(3)), B])
    yield _good("central-extra-only", rule, [replace(B, extra=b"UT\1\0x")], decompress=True)
    yield _good("other-local-name", rule, [replace(A, local_name=b"longer")])
    yield _bad("offset-misses-header", rule, archive([A, replace(B, offset=1)])).naming(1)
    yield _bad("offset-past-file", rule, archive([A, replace(B, offset=ESCAPE - 1)]))
    yield _bad("data-one-past-file", rule, archive([Entry(method=12, data_size=75)])).at(
        "in: byte 31", 75, 74)
    greedy = Entry(method=12, data_size=74)
    yield _good("data-to-end-of-file", rule, [replace(greedy, data=archive([greedy])[31:])],
                archive([greedy]))
    rule = "ADJUST-OVERLAP"
    # Two records of 31 + n bytes, in a file of 31 + n + 2 * 47 + 22.
    fitting, over = Entry(content=bytes(85)), Entry(content=bytes(86))
    yield _good("shared-data-within-file-size", rule,
                [fitting, replace(fitting, name=b"b", offset=0)])
    yield _bad("shared-data-past-file-size", rule,
               archive([over, replace(over, name=b"b", offset=0)])).naming(234, 233)


def _data() -> Iterator[Case]:
    rule, stream = "ADJUST-DATA", B.stored()
    long = Entry(content=bytes(100000), method=8,
                 data=stored_block(bytes(50000), last=False) + stored_block(bytes(50000)))
    yield _good("long-stream", rule, [long, B], decompress=True)
    yield _good("bytes-after-stream", rule, [replace(B, data=stream + b"x"), B], decompress=True)
    yield _good("empty-without-stream", rule, [Entry(content=b"", method=8, data=b"")],
                decompress=True)
    yield _bad("stored-sizes-differ", rule, archive([replace(A, size=6)])).at("in: byte 31", 5, 6)
    yield _bad("stream-gives-too-little", rule, archive([replace(B, size=14)])).naming(13, 14)
    yield _bad("stream-gives-too-much", rule, archive([replace(B, size=12)]), True).naming(12)
    yield _bad("stream-cut", rule, archive([replace(B, data=stream[:-1])]), True)
    yield _bad("no-last-block", rule, archive([replace(B, data=b"\0" + stream[1:])]))
    yield _bad("block-type-3", rule, archive([replace(B, data=b"\7" + stream[1:])]))
    rule = "ADJUST-CRC"
    yield _bad("stored-crc", rule, archive([replace(A, crc=1)])).naming("3610a686", "00000001")
    yield _bad("copied-stream-crc", rule, archive([A, replace(B, crc=1)])).naming("'b'")
    yield _bad("inflated-stream-crc", rule, archive([A, replace(B, crc=1)]), True)


def topics() -> Topics:
    return {"adjust-vectors": list(_vectors()), "adjust-directory": list(_directory()),
            "adjust-zip64": list(_zip64()), "adjust-entries": list(_entries()),
            "adjust-data": list(_data())}
