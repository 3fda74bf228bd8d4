"""Cases for the search. In each file, the blocks that are laid out as extents must be found."""

from typing import Iterator

from case import Case, Json, Topics, covers, gives, then
from container_spelling import (DESCRIPTOR, ENCRYPTED, Entry, Parts, gzip_member, zip_file,
                                zlib_stream)
from deflate_kinds import altered
from deflate_layout import InGap, extent_file, lay_out
from deflate_spelling import ABABABA, Block, Copy, coded, fixed, stored
from deflate_vectors import MISHANDLED, MISHANDLED_ORIGIN, Vector, encoder_vectors, vectors

_HUFF = "huff @puff @extents @back"
_HIDDEN = InGap(ABABABA)
_FIRST = fixed(b"first", final=False)
_DAMAGE = InGap(Block(3, []))
_GZIP = gzip_member(ABABABA)
_ZIP = zip_file(Entry([ABABABA]))
_ZLIB = zlib_stream(ABABABA)


def _search(name: str, rules: str, parts: Parts, kind: str = "", file: str = "file") -> Case:
    layout = lay_out(*parts)
    extents = extent_file(layout.extents)
    expect: Json = gives({"puff": layout.file, "extents": extents})
    if layout.extents:
        expect = gives({}, covers("extents", extents), then(_HUFF, {"back": layout.file}))
    command = f"puff @{file} @puff @extents" + (f" --type {kind}" if kind else "")
    return Case(name, rules, command, {file: layout.file}, expect)


def _unfound(parts: Parts) -> bytes:
    """The same bytes, in which nothing is to be found."""
    return lay_out(*parts).file


def _types() -> Iterator[Case]:
    rule = "SEARCH-TYPE"
    all_kinds = {"zlib": _ZLIB, "gzip": _GZIP, "zip": _ZIP}
    yield _search("auto-finds-all-kinds", rule, [*_ZLIB, *_GZIP, *_ZIP], "auto")
    for kind, parts in all_kinds.items():
        yield _search(f"{kind}-finds-its-kind", rule, parts, kind)
        others = [_unfound(other) for other in all_kinds.values() if other is not parts]
        yield _search(f"{kind}-skips-other-kinds", rule, others, kind)
    yield _search("raw-finds-nothing", rule, [_unfound([*_ZLIB, *_GZIP, *_ZIP])], "raw")
    yield _search("deflate-by-option", rule, [ABABABA], "deflate")
    yield _search("deflate-by-name", rule, [ABABABA], file="file.deflate")
    yield _search("deflate-with-bytes-after-it", rule, [ABABABA, b"after"], "deflate")
    yield _search("bare-stream-under-another-name", rule, [_HIDDEN], file="file.deflate.bin")
    yield _search("option-overrides-name", rule, _GZIP, "auto", "file.deflate")
    yield _search("gzip-named-as-zip", rule, _GZIP, file="file.zip")
    yield _search("empty-file", rule, [])
    yield _search("empty-file-as-deflate", rule, [], "deflate")


def _blocks() -> Iterator[Case]:
    rule = "SEARCH-BLOCKS"
    last = coded({97: 1, 256: 1}, {}, b"aaa")
    yield _search("fixed-then-dynamic", rule, gzip_member(_FIRST, last))
    yield _search("only-a-stored-block", rule, gzip_member(InGap(stored(b"plain"))))
    yield _search("blocks-around-a-stored-one", rule,
                  gzip_member(_FIRST, InGap(stored(b"plain", False)), last))
    yield _search("after-seven-bits-of-padding", f"{rule} PUFF-PADDING", gzip_member(
        fixed(b"\xff" * 4, final=False), InGap(stored(b"", False, padding=127)), last))
    yield _search("after-length-258-as-symbol-284", f"{rule} PUFF-LENGTH-258",
                  gzip_member(_FIRST, InGap(fixed(Copy(258, 1, 284), b"a", final=False)), last))
    yield _search("wrong-checksum-and-size", rule, [*_GZIP[:-1], b"\xff" * 8])
    yield _search("no-trailer", rule, _GZIP[:-1])

    rule = "SEARCH-ANYWHERE"
    yield _search("three-members", rule, [*_GZIP, *gzip_member(last), *_GZIP])
    yield _search("zeros-between-members", rule, [*_GZIP, bytes(5), *_GZIP, bytes(512)])
    yield _search("header-right-after-a-last-block", rule, [*_GZIP[:-1], *_GZIP])
    yield _search("gzip-after-parts-of-a-signature", rule, [b"\x1f\x8b\x1f", *_GZIP])
    yield _search("zip-after-parts-of-a-signature", rule, [b"PK\3P", *_ZIP])
    yield _search("zip-between-other-bytes", rule, [b"#!\n", *_ZIP, b"after"])
    yield _search("signature-across-64-kib", rule, [bytes(65_534), *_ZIP])
    yield _search("header-right-after-a-last-block-that-ends-a-byte", rule,
                  [_GZIP[0], fixed(b"\xff" * 6), *_ZIP])
    yield _search("zip-stored-in-a-zip", f"{rule} ZIP-METHOD",
                  zip_file(Entry(_ZIP, b"a.jar", method=0), Entry([last])))
    yield _search("gzip-stored-in-a-zip", f"{rule} ZIP-METHOD",
                  zip_file(Entry(_GZIP, b"a.gz", method=0)))
    yield _search("zlib-after-the-start", rule, [b"\0", _unfound(_ZLIB)])


def _damage() -> Iterator[Case]:
    rule = "SEARCH-DAMAGE"
    damaged = gzip_member(_FIRST, _DAMAGE)
    yield _search("first-member", rule, damaged)
    yield _search("second-member", rule, [*_GZIP, *damaged])
    yield _search("zip-entry", rule, [b"#!\n", *zip_file(Entry([_FIRST, _DAMAGE]))])
    yield _search("zlib-78", rule, zlib_stream(_FIRST, _DAMAGE))
    yield _search("zlib-by-option", rule, zlib_stream(_FIRST, _DAMAGE, cmf=0x68), "zlib")
    yield _search("bare-stream", rule, [_FIRST, _DAMAGE], "deflate")
    yield _search("cut-inside-a-block", rule, [_GZIP[0], _FIRST, ABABABA.bits()[:12]])
    yield _search("cut-inside-a-stored-block", rule,
                  [_GZIP[0], _FIRST, stored(b"plain").bits(len(_FIRST.bits()))[:-16]])
    holder: Parts = [InGap(stored(_unfound(_GZIP), False)), _FIRST]
    yield _search("member-stored-in-a-damaged-one", rule, gzip_member(*holder, _DAMAGE))
    yield _search("member-stored-in-an-unexpected-one", rule,
                  [b"\0", *gzip_member(*holder, ABABABA)])
    yield _search("member-after-damage", rule, [*damaged, *_GZIP])
    yield _search("entry-after-a-damaged-first-block", rule,
                  zip_file(Entry([_DAMAGE]), Entry([ABABABA])))
    yield _search("entry-inside-a-false-header", rule, [b"\x1f\x8b\x08\x04", *_ZIP])
    yield _search("unexpected-member", rule, [b"\0", _unfound(damaged)])
    yield _search("unexpected-zlib", rule, [_unfound(zlib_stream(_FIRST, _DAMAGE, cmf=0x68))])


def _zlib() -> Iterator[Case]:
    rule = "ZLIB-HEADER"
    yield _search("largest-window", rule, _ZLIB)
    yield _search("smallest-window", rule, zlib_stream(ABABABA, cmf=0x08, level=0))
    yield _search("preset-dictionary", rule, zlib_stream(fixed(Copy(3, 3)), dictionary=b"abc"))
    for name, cmf in ("window-too-large", 0x88), ("method-7", 0x77), ("method-9", 0x79):
        yield _search(name, rule, zlib_stream(_HIDDEN, cmf=cmf))
    yield _search("no-multiple-of-31", rule, [altered(_unfound(_ZLIB), 1, 0x9D)])
    yield _search("method-7-by-option", rule, zlib_stream(_HIDDEN, cmf=0x77), "zlib")
    yield _search("cut-after-one-byte", rule, [b"\x78"])
    yield _search("cut-inside-dictionary-id", rule, [b"\x78\xbb\x03\x00"])


def _gzip() -> Iterator[Case]:
    every_field = gzip_member(ABABABA, extra=b"AB\1\0\0", name=b"a.txt", comment=b"note",
                              header_crc=True)
    for name, parts in {
            "no-optional-field": _GZIP,
            "text-flag": gzip_member(ABABABA, flags=1),
            "empty-extra-field": gzip_member(ABABABA, extra=b""),
            "longest-extra-field": gzip_member(ABABABA, extra=b"AB\xfb\xff" + bytes(65_531)),
            "name": gzip_member(ABABABA, name=b"caf\xe9"),
            "empty-name": gzip_member(ABABABA, name=b""),
            "comment-of-70000-bytes": gzip_member(ABABABA, comment=b"c" * 70_000),
            "header-crc": gzip_member(ABABABA, header_crc=True),
            "every-field": every_field,
            **{f"reserved-flag-{bit}": gzip_member(_HIDDEN, flags=1 << bit) for bit in (5, 6, 7)},
            "method-7": gzip_member(_HIDDEN, method=7),
            "cut-after-signature": [_unfound(every_field)[:3]],
            "cut-inside-extra-field": [_unfound(every_field)[:14]],
            "cut-inside-name": [_unfound(every_field)[:20]]}.items():
        yield _search(name, "GZIP-HEADER", parts)


def _zip() -> Iterator[Case]:
    entry = Entry([ABABABA])
    for name, parts in {
            "two-entries": zip_file(entry, Entry([fixed(b"b")], b"folder/b")),
            "no-entries": zip_file(),
            "empty-name": zip_file(Entry([ABABABA], b"")),
            "long-name-and-extra-field": Entry([ABABABA], b"n" * 32_769, bytes(65_535)).local(),
            "data-descriptor": [b"#!\n", *zip_file(Entry([ABABABA], flags=DESCRIPTOR))],
            "zip64-sizes": zip_file(entry.as_zip64()),
            "size-too-small": zip_file(Entry([ABABABA], sizes=(1, 1))),
            "size-that-spans-the-next-entry": zip_file(Entry([ABABABA], sizes=(60, 7)), entry),
            "no-central-directory": entry.local(),
            "cut-inside-header": [_unfound(_ZIP)[:29]],
            "cut-after-name": [_unfound(_ZIP)[:31]]}.items():
        yield _search(name, "ZIP-HEADER", parts)
    for method in 0, 9, 0x108:
        yield _search(f"method-{method}", "ZIP-METHOD", zip_file(Entry([_HIDDEN], method=method)))
    encrypted = Entry([_HIDDEN], flags=ENCRYPTED)
    yield _search("encrypted", "ZIP-ENCRYPTED", zip_file(encrypted))
    yield _search("entry-after-an-encrypted-one", "ZIP-ENCRYPTED", zip_file(encrypted, entry))
    yield _search("flags-of-level-and-utf-8", "ZIP-ENCRYPTED",
                  zip_file(Entry([ABABABA], flags=0x0806)))


def _finds(vector: Vector, rules: str) -> Case:
    file = vector.file.path.partition("/")[2]
    return Case(vector.name, rules, f"puff @{file} @puff @extents", {file: vector.file},
                gives({}, covers("extents", vector.extents), then(_HUFF, {"back": vector.file})),
                vector.origin)


def _vectors() -> Iterator[Case]:
    for vector in vectors():
        if not vector.file.path.endswith(".deflate"):
            yield _finds(vector, "SEARCH-BLOCKS SEARCH-ANYWHERE")
    for name, stream in MISHANDLED.items():
        yield Case(name, "SEARCH-BLOCKS", "puff @file.deflate @puff @extents",
                   {"file.deflate": stream}, gives({}, then(_HUFF, {"back": stream})),
                   MISHANDLED_ORIGIN)


def topics() -> Topics:
    return {"types": list(_types()), "search": list(_blocks()), "damage": list(_damage()),
            "zlib": list(_zlib()), "gzip": list(_gzip()), "zip": list(_zip()),
            "vectors": list(_vectors()),
            "encoders": [_finds(vector, "ZIP-HEADER SEARCH-BLOCKS")
                         for vector in encoder_vectors() if vector.is_archive()]}
