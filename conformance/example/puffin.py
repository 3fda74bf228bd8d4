"""spec/puffin.md: telling a patch's format, and applying a PUF1 patch."""

import zlib
from collections import defaultdict
from hashlib import sha256
from typing import NamedTuple

import bsdiff
from cursors import ByteReader
from deflate import Extent, Pair, file_size, huff_file, puff_file
from errors import Refused, Unsupported, require

OTHER_FORMATS = {b"\xd6\xc3\xc4": "VCDIFF", b"IMGDIFF2": "IMGDIFF2"}
VARINT, FIXED64, BYTES, FIXED32 = 0, 1, 2, 5  # Wire types


def apply(source: bytes, patch: bytes, expected_sha256: bytes | None) -> bytes:
    """Applies a patch of any format (PATCH-FORMAT)."""
    for magic, name in OTHER_FORMATS.items():
        if patch.startswith(magic):
            raise Unsupported(f"this port does not apply {name} patches")
    target = apply_puf1(source, patch) if patch.startswith(b"PUF1") else bsdiff.apply(source, patch)
    if expected_sha256 is not None:
        require(sha256(target).digest() == expected_sha256, "PATCH-SHA256", "another result")
    return target


class Message:
    """As much of protobuf as PUF1-HEADER needs."""

    def __init__(self, *occurrences: bytes) -> None:
        # Filed by number and wire type, so a field with the wrong type is never looked at.
        self.numbers: dict[tuple[int, int], int] = {}
        self.strings: dict[int, list[bytes]] = defaultdict(list)
        for occurrence in occurrences:
            reader = ByteReader(occurrence, "PUF1-HEADER")
            while not reader.at_end():
                self._read_field(reader)

    def _read_field(self, reader: ByteReader) -> None:
        field, wire_type = divmod(varint(reader), 8)
        require(0 < field < 1 << 29, "PUF1-HEADER", f"field number {field}")
        if wire_type == VARINT:
            self.numbers[field, VARINT] = varint(reader)
        elif wire_type == BYTES:
            self.strings[field].append(reader.take(varint(reader)))
        elif wire_type in (FIXED32, FIXED64):
            size = 4 if wire_type == FIXED32 else 8
            self.numbers[field, wire_type] = int.from_bytes(reader.take(size), "little")
        else:
            raise Refused("PUF1-HEADER", f"wire type {wire_type}")

    def uint64(self, field: int) -> int:
        return self.numbers.get((field, VARINT), 0)

    def int32(self, field: int) -> int:
        return (self.uint64(field) + (1 << 31)) % (1 << 32) - (1 << 31)

    def optional_fixed32(self, field: int) -> int | None:
        return self.numbers.get((field, FIXED32))

    def optional_bytes(self, field: int) -> bytes | None:
        return self.strings[field][-1] if self.strings[field] else None

    def message(self, field: int) -> "Message":
        return Message(*self.strings[field])

    def repeated(self, field: int) -> list["Message"]:
        return [Message(occurrence) for occurrence in self.strings[field]]


def varint(reader: ByteReader) -> int:
    value = 0
    for shift in range(0, 70, 7):
        byte = reader.u8()
        value |= (byte & 0x7F) << shift
        if byte < 0x80:
            return value % (1 << 64)
    raise Refused("PUF1-HEADER", "a varint of more than 10 bytes")


class StreamInfo(NamedTuple):
    deflates: list[Extent]
    puffs: list[Extent]  # In bits, as in the header.
    puff_length: int

    def pairs(self) -> list[Pair]:
        """PUF1-EXTENTS"""
        require(len(self.deflates) == len(self.puffs), "PUF1-EXTENTS", "lists of unequal length")
        require(all(n % 8 == 0 for puff in self.puffs for n in puff), "PUF1-EXTENTS", "odd bits")
        in_bytes = [Extent(offset // 8, length // 8) for offset, length in self.puffs]
        return list(map(Pair, self.deflates, in_bytes))


class Seal(NamedTuple):
    src_sha256: bytes
    dst_sha256: bytes
    crc32: int


def read_stream_info(info: Message) -> StreamInfo:
    def extents(field: int) -> list[Extent]:
        return [Extent(extent.uint64(1), extent.uint64(2)) for extent in info.repeated(field)]

    return StreamInfo(deflates=extents(1), puffs=extents(2), puff_length=info.uint64(3))


def read_seal(header: Message) -> Seal | None:
    src, dst = header.optional_bytes(1001), header.optional_bytes(1002)
    crc32 = header.optional_fixed32(1003)
    if src is None and dst is None and crc32 is None:
        return None
    if src is None or dst is None or crc32 is None or len(src) != 32 or len(dst) != 32:
        raise Refused("PUF1-SEAL", "a seal is two digests of 32 bytes and a CRC")
    return Seal(src, dst, crc32)


def seal_crc32(version: int, src: StreamInfo, dst: StreamInfo, seal: Seal, body: bytes) -> int:
    """PUF1-CRC covers the header's values, not its bytes."""
    numbers = [version % (1 << 64)]
    for info in src, dst:
        numbers += [n for extent in info.deflates + info.puffs for n in extent] + [info.puff_length]
    values = b"".join(n.to_bytes(8, "big") for n in numbers)
    return zlib.crc32(values + seal.src_sha256 + seal.dst_sha256 + body)


def apply_puf1(source: bytes, patch: bytes) -> bytes:
    reader = ByteReader(patch, "PUF1-LAYOUT", len(b"PUF1"))
    header = Message(reader.take(int.from_bytes(reader.take(4), "big")))
    body = reader.rest()
    version, patch_type = header.int32(1), header.int32(4)
    src, dst = read_stream_info(header.message(2)), read_stream_info(header.message(3))
    if patch_type == 1:
        raise Unsupported("PUF1-TYPE: this port does not apply Zucchini")
    require(patch_type == 0, "PUF1-TYPE", f"type {patch_type}")

    if seal := read_seal(header):
        require(seal_crc32(version, src, dst, seal, body) == seal.crc32, "PUF1-CRC", "damaged")
        require(sha256(source).digest() == seal.src_sha256, "PUF1-SOURCE-DIGEST", "another source")
    size = file_size(src.pairs(), src.puff_length)
    file_size(dst.pairs(), dst.puff_length)  # For its checks, before the work begins.
    require(len(source) == size, "PUF1-SOURCE-SIZE", f"the source should have {size} bytes")

    puffed_source, pairs = puff_file(source, src.deflates)
    require(pairs == src.pairs(), "EXTENT-LENGTHS", "the source puffs to other lengths")
    puffed_target = bsdiff.apply(puffed_source, body)
    require(len(puffed_target) == dst.puff_length, "PUF1-BODY", "the body makes another size")
    target = huff_file(puffed_target, dst.pairs())
    if seal:
        require(sha256(target).digest() == seal.dst_sha256, "PUF1-TARGET-DIGEST", "another result")
    return target
