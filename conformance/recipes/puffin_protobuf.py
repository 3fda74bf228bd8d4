"""Writes as much of the protobuf encoding as PUF1-HEADER describes."""

VARINT, FIXED64, DELIMITED, FIXED32 = 0, 1, 2, 5


def varint(value: int, least_bytes: int = 1) -> bytes:
    """A varint, with a negative value in two's complement of 64 bits."""
    value %= 1 << 64
    if value < 0x80 and least_bytes <= 1:
        return bytes([value])
    return bytes([value & 0x7F | 0x80]) + varint(value >> 7, least_bytes - 1)


def tag(field: int, wire_type: int) -> bytes:
    return varint(field << 3 | wire_type)


def integer(field: int, value: int) -> bytes:
    """A varint field, left out if it is 0."""
    return tag(field, VARINT) + varint(value) if value else b""


def delimited(field: int, content: bytes) -> bytes:
    return tag(field, DELIMITED) + varint(len(content)) + content


def fixed32(field: int, value: int) -> bytes:
    return tag(field, FIXED32) + value.to_bytes(4, "little")
