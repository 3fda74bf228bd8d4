"""Cases for the frame of a PUF1 patch, its protobuf header and its seal."""

import hashlib
import zlib
from dataclasses import replace
from typing import Iterator

from bsdiff_spelling import brotli, bsdiff40, delta
from case import PATCH, Case, Topics, unsupported
from deflate_kinds import altered
from puffin_kinds import NEW, OLD, SEALED, UNSEALED, applies, refuses
from puffin_protobuf import (DELIMITED, FIXED32, FIXED64, VARINT, delimited, fixed32, integer, tag,
                             varint)
from puffin_spelling import (DEFLATES, DST, LENGTH, OFFSET, PUFF_LENGTH, PUFFS, SRC, TYPE, VERSION,
                             Patch, extent_fields, framed)

_HEADER = UNSEALED.header()
_SRC = UNSEALED.src
_OTHER_OLD = altered(OLD.file, 0, ord("["))


def _with_header(*fields: bytes) -> bytes:
    return framed(b"".join(fields), UNSEALED.body)


def _with_src(*fields: bytes) -> bytes:
    return _with_header(delimited(SRC, b"".join(fields)), delimited(DST, UNSEALED.dst.message()))


def _any_patch() -> Iterator[Case]:
    rule = "PATCH-FORMAT"
    plain = bsdiff40(delta(OLD.file, NEW.file))
    yield refuses("brotli-of-other-content", rule, brotli(b"ENDSLEY/BSDIFF42" + bytes(8)))
    yield applies("puf1", f"{rule} PUF1-LAYOUT", UNSEALED)
    yield replace(applies("bsdiff-named-as-puf1", rule, plain),
                  command="patch @old @patch.puf1 @new",
                  inputs={"old": OLD.file, "patch.puf1": plain})
    yield refuses("empty-patch", rule, b"")
    yield refuses("three-bytes-of-magic", rule, b"PUF")
    yield refuses("magic-puf2", rule, altered(bytes(UNSEALED), 3, ord("2")))

    rule = "PATCH-SHA256"
    digest = hashlib.sha256(NEW.file).hexdigest()
    wrong = digest[:-1] + ("1" if digest.endswith("0") else "0")
    yield applies("sha256", rule, UNSEALED, options=f"--sha256 {digest}")
    yield applies("sha256-in-upper-case", rule, UNSEALED, options=f"--sha256 {digest.upper()}")
    yield applies("sha256-with-bsdiff", rule, plain, options=f"--sha256 {digest}")
    yield refuses("sha256-with-another-source", rule, UNSEALED, _OTHER_OLD, f"--sha256 {digest}")
    yield refuses("sha256-wrong-in-last-digit", rule, plain, options=f"--sha256 {wrong}")
    yield refuses("sha256-wrong-despite-seal", rule, SEALED, options=f"--sha256 {wrong}")

    rule = "PUF1-LAYOUT"
    for name, size in ("magic", 4), ("three-bytes-of-length", 7), ("length", 8):
        yield refuses(f"end-after-{name}", rule, bytes(UNSEALED)[:size]
                      ).at(f"patch: byte {4 if size == 8 else size}")
    yield refuses("end-one-byte-before-the-body", rule, framed(_HEADER, b"")[:-1])
    for length in 0x7FFFFFFF, 0xFFFFFFFF:
        yield refuses(f"header-length-{length:x}", rule,
                      b"PUF1" + length.to_bytes(4, "big") + bytes(UNSEALED)[8:]
                      ).at("patch: byte 4", length, len(bytes(UNSEALED)) - 8)
    yield applies("header-over-64-kib", rule, _with_header(_HEADER, delimited(9, bytes(70_000))))


def _protobuf() -> Iterator[Case]:
    rule = "PUF1-HEADER"
    nested = _with_header(tag(15, 3) * 1000, tag(15, 4) * 1000, _HEADER)
    yield Case("groups-past-the-limit", rule, PATCH, {"old": OLD.file, "patch": nested},
               unsupported(rule, {"new": NEW.file})).naming(100)
    deflates, puffs = extent_fields(DEFLATES, _SRC.deflates), extent_fields(PUFFS, _SRC.puffs)
    size = integer(PUFF_LENGTH, _SRC.puff_length)
    unknown = integer(7, 1)
    for name, patch in {
            "fields-in-reverse": _with_header(*reversed(UNSEALED.fields())),
            "stream-fields-in-reverse": _with_src(size, puffs, deflates),
            "length-before-offset": _with_src(*(
                delimited(DEFLATES, integer(LENGTH, length) + integer(OFFSET, offset))
                for offset, length in _SRC.deflates), puffs, size),
            "lists-interleaved": _with_src(*(
                extent_fields(DEFLATES, [deflate]) + extent_fields(PUFFS, [puff])
                for deflate, puff in zip(_SRC.deflates, _SRC.puffs)), size),
            "last-number-counts": _with_src(integer(PUFF_LENGTH, 99), deflates, puffs, size),
            "last-type-counts": _with_header(integer(TYPE, 1), _HEADER, tag(TYPE, VARINT), b"\0"),
            "message-in-two-parts": _with_header(
                delimited(SRC, extent_fields(DEFLATES, _SRC.deflates[:1]) + size),
                delimited(DST, UNSEALED.dst.message()),
                delimited(SRC, extent_fields(DEFLATES, _SRC.deflates[1:]) + puffs)),
            "varint-of-ten-bytes": _with_src(
                deflates, puffs, tag(PUFF_LENGTH, VARINT), varint(_SRC.puff_length, 10)),
            "unknown-varint": _with_header(integer(5, -1), _HEADER),
            "unknown-8-bytes": _with_header(tag(5, FIXED64), b"\xff" * 8, _HEADER),
            "unknown-bytes": _with_header(delimited(5, b"\xff" * 200), _HEADER),
            "unknown-4-bytes": _with_header(fixed32(5, 0xFFFFFFFF), _HEADER),
            "highest-field-number": _with_header(integer(2 ** 29 - 1, 1), _HEADER),
            "unknown-field-in-stream": _with_src(unknown, _SRC.message()),
            "unknown-field-in-extent": _with_src(*(
                delimited(DEFLATES, integer(OFFSET, offset) + unknown + integer(LENGTH, length))
                for offset, length in _SRC.deflates), puffs, size),
            "type-with-another-wire-type": _with_header(_HEADER, fixed32(TYPE, 1)),
            "src-with-another-wire-type": _with_header(_HEADER, integer(SRC, 1))}.items():
        yield applies(name, rule, patch)
    # A reader that stops after ten bytes takes the last two for another field.
    endless = tag(5, VARINT) + b"\xdd" * 10 + integer(5, 1)
    for name, tail in {
            "field-number-0": tag(0, VARINT) + b"\0",
            "wire-type-6": tag(5, 6),
            "wire-type-7": tag(5, 7),
            "varint-of-eleven-bytes": tag(5, VARINT) + varint(1, 11),
            "varint-that-ends-in-a-field": endless,
            "varint-in-stream-that-ends-in-a-field": delimited(SRC, endless),
            "varint-in-extent-that-ends-in-a-field": delimited(DST, delimited(PUFFS, endless)),
            "length-past-32-bits": tag(5, DELIMITED) + varint(2 ** 32 + 2) + b"ab",
            "cut-tag": b"\x80",
            "tag-with-no-value": tag(VERSION, VARINT),
            "cut-varint": tag(VERSION, VARINT) + b"\x81",
            "cut-8-bytes": tag(5, FIXED64) + bytes(7),
            "cut-4-bytes": tag(5, FIXED32) + bytes(3),
            "bytes-past-the-header": delimited(5, b"ab")[:-1],
            "bytes-of-2-gib": tag(5, DELIMITED) + varint(2 ** 31)}.items():
        yield refuses(name, rule, _with_header(_HEADER, tail)
                      ).at("patch: byte 8", len(_HEADER + tail))
    yield refuses("extent-past-its-stream", rule,
                  _with_src(_SRC.message(), tag(DEFLATES, DELIMITED), varint(2)))

    for name, version in ("missing", 0), ("2", 2), ("negative", -1):
        yield applies(f"version-{name}", "PUF1-VERSION", replace(UNSEALED, version=version))
    rule = "PUF1-TYPE"
    yield applies("type-0-written-out", rule, _with_header(_HEADER, tag(TYPE, VARINT), b"\0"))
    yield refuses("type-2", rule, replace(UNSEALED, type=2)).at("patch: byte 8", 2)
    yield refuses("negative-type", rule, replace(UNSEALED, type=-1))
    zucchini = {"old": OLD.file, "patch": bytes(replace(UNSEALED, type=1))}
    yield Case("zucchini", rule, PATCH, zucchini, unsupported(rule))
    yield Case("zucchini-before-source-size", rule, PATCH, {**zucchini, "old": b""},
               unsupported(rule))


def _with_crc_zero(patch: Patch) -> Patch:
    """Adds four bytes to the body, which BSDIFF-END ignores, so that the CRC comes to 0."""
    assert patch.crc32 is not None
    # After its own CRC any data has the same CRC, and this mask moves that constant to 0.
    forged = replace(patch, body=patch.body + (patch.crc32 ^ 0x6DD90A9D).to_bytes(4, "little"))
    assert forged.with_crc().crc32 == 0
    return forged.with_crc()


def _digests(*files: bytes) -> list[str]:
    return [hashlib.sha256(file).hexdigest() for file in files]


def _seal() -> Iterator[Case]:
    rule = "PUF1-SEAL"
    yield applies("sealed", f"{rule} PUF1-CRC PUF1-SOURCE-DIGEST PUF1-TARGET-DIGEST", SEALED)
    yield applies("crc-of-0", rule, _with_crc_zero(SEALED))
    yield applies("no-seal-and-another-source", rule, UNSEALED, _OTHER_OLD,
                  altered(NEW.file, 0, ord("[")))
    for name, patch in {
            "no-source-digest": replace(SEALED, src_sha256=None).with_crc(),
            "no-target-digest": replace(SEALED, dst_sha256=None).with_crc(),
            "only-source-digest": replace(UNSEALED, src_sha256=SEALED.src_sha256),
            "only-target-digest": replace(UNSEALED, dst_sha256=SEALED.dst_sha256),
            "only-crc": UNSEALED.with_crc(),
            "only-an-empty-digest": replace(UNSEALED, src_sha256=b""),
            "source-digest-of-31-bytes": replace(SEALED, src_sha256=bytes(31)).with_crc(),
            "target-digest-of-33-bytes": replace(SEALED, dst_sha256=bytes(33)).with_crc()}.items():
        yield refuses(name, rule, patch)
    yield refuses("no-crc", rule, replace(SEALED, crc32=None)).naming(32, 32, "no CRC")

    rule = "PUF1-CRC"
    yield applies("crc-extends-the-sign-of-version", rule, replace(SEALED, version=-2).with_crc())
    yield applies("crc-ignores-how-fields-are-written", rule,
                  framed(b"".join([*reversed(SEALED.fields()), integer(9, 1)]), SEALED.body))
    for name, patch in {
            "crc-of-the-body-alone": replace(SEALED, crc32=zlib.crc32(SEALED.body)),
            "altered-version": replace(SEALED, version=2),
            "altered-source-digest": replace(SEALED, src_sha256=bytes(32)),
            "altered-target-digest": replace(SEALED, dst_sha256=bytes(32)),
            "altered-puff-length": replace(
                SEALED, dst=replace(SEALED.dst, puff_length=len(NEW.puffed) + 1)),
            "altered-body": replace(SEALED, body=altered(SEALED.body, 24, 0)),
            "cut-body": replace(SEALED, body=SEALED.body[:-1]),
            "byte-after-the-body": replace(SEALED, body=SEALED.body + b"\0")}.items():
        yield refuses(name, rule, patch)
    yield refuses("damage-before-wrong-source", rule, replace(SEALED, version=2), _OTHER_OLD)

    rule = "PUF1-SOURCE-DIGEST"
    yield refuses("source-with-another-gap", rule, SEALED, _OTHER_OLD
                  ).naming("not the patch's source", *_digests(_OTHER_OLD, OLD.file))
    yield refuses("target-as-source", rule, SEALED, NEW.file
                  ).naming("the patch's result", *_digests(NEW.file, OLD.file))
    yield refuses("source-with-another-literal", rule, SEALED, altered(OLD.file, 2, 0x4A))
    yield refuses("source-with-another-last-byte", rule, SEALED, altered(OLD.file, -1, 0))
    yield refuses("source-with-a-byte-more", rule, SEALED, OLD.file + b"\0")
    rule = "PUF1-TARGET-DIGEST"
    yield refuses("digest-of-another-target", rule, UNSEALED.sealed(OLD.file, OLD.file)
                  ).naming(*_digests(NEW.file, OLD.file))
    yield refuses("digest-of-the-puffed-target", rule, UNSEALED.sealed(OLD.file, NEW.puffed))


def topics() -> Topics:
    return {"frame": list(_any_patch()), "header": list(_protobuf()), "seal": list(_seal())}
