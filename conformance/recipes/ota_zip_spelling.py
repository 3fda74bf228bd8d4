"""Spells zips field by field, and the normal form that spec/ota.md gives them."""

import io
import struct
import zipfile
import zlib
from dataclasses import dataclass, replace
from typing import Optional, Sequence

END = b"PK\5\6"
ESCAPE = 0xFFFFFFFF


def stored_block(data: bytes, last: bool = True) -> bytes:
    """A deflate block that does not depend on any zlib's choices."""
    return struct.pack("<BHH", last, len(data), len(data) ^ 0xFFFF) + data


@dataclass(frozen=True)
class Entry:
    """An entry. The fields after `comment` overrule what the central header should say."""

    name: bytes = b"a"
    content: bytes = b"hello"
    method: int = 0
    data: Optional[bytes] = None
    flags: int = 0
    disk: int = 0
    local_name: Optional[bytes] = None
    local_extra: bytes = b""
    extra: bytes = b""
    comment: bytes = b""
    crc: Optional[int] = None
    size: Optional[int] = None
    data_size: Optional[int] = None
    offset: Optional[int] = None

    def stored(self) -> bytes:
        if self.data is not None:
            return self.data
        return stored_block(self.content) if self.method == 8 else self.content

    def _shared(self) -> bytes:
        return struct.pack("<4H3I", self.flags, self.method, 0x6000, 0x4721,
                           _either(self.crc, zlib.crc32(self.content)),
                           _either(self.data_size, len(self.stored())),
                           _either(self.size, len(self.content)))

    def local(self) -> bytes:
        name = self.name if self.local_name is None else self.local_name
        return (b"PK\3\4\x14\0" + self._shared()
                + struct.pack("<HH", len(name), len(self.local_extra))
                + name + self.local_extra + self.stored())

    def central(self, offset: int) -> bytes:
        return (b"PK\1\2\x1e\3\x14\0" + self._shared()
                + struct.pack("<5H2I", len(self.name), len(self.extra), len(self.comment),
                              self.disk, 1, 0x81A40000, _either(self.offset, offset))
                + self.name + self.extra + self.comment)

    def adjusted(self, decompress: bool) -> "Entry":
        plain = Entry(self.name, self.content, self.method, self.data,
                      disk=0 if self.disk == 0xFFFF else self.disk)
        return replace(plain, method=0, data=None) if decompress and self.method == 8 else plain


def _either(value: Optional[int], usual: int) -> int:
    return usual if value is None else value


def zip64_field(*values: int) -> bytes:
    return struct.pack(f"<HH{len(values)}Q", 1, 8 * len(values), *values)


def end_record(count: int, size: int, offset: int, comment: bytes = b"", disk: int = 0) -> bytes:
    return END + struct.pack("<4H2IH", disk, disk, count, count, size, offset,
                             len(comment)) + comment


def zip64_end_records(count: int, size: int, offset: int, own_offset: int) -> bytes:
    """The zip64 end record and its locator."""
    return (b"PK\6\6" + struct.pack("<Q2H2I4Q", 44, 45, 45, 0, 0, count, count, size, offset)
            + b"PK\6\7" + struct.pack("<IQI", 0, own_offset, 1))


def archive(entries: Sequence[Entry], comment: bytes = b"", count: Optional[int] = None,
            size: Optional[int] = None, disk: int = 0, zip64: bool = False) -> bytes:
    """An entry with an offset of its own, other than the escape, gets no local record."""
    body = directory = b""
    for entry in entries:
        directory += entry.central(len(body))
        body += entry.local() if entry.offset in (None, ESCAPE) else b""
    count, size = _either(count, len(entries)), _either(size, len(directory))
    if not zip64:
        return body + directory + end_record(count, size, len(body), comment, disk)
    return (body + directory + zip64_end_records(count, size, len(body), len(body + directory))
            + end_record(0xFFFF, ESCAPE, ESCAPE, comment, 0xFFFF))


def store_form(data: bytes) -> bytes:
    """The store form of a real archive, whose two headers agree on the time."""
    body = directory = b""
    with zipfile.ZipFile(io.BytesIO(data)) as given:
        for info in given.infolist():
            local, name = data[info.header_offset:], info.filename.encode()
            shared = bytes(4) + local[10:14] + struct.pack(
                "<3I2H", info.CRC, info.file_size, info.file_size, len(name), 0)
            directory += (b"PK\1\2" + bytes([info.create_version, info.create_system])
                          + struct.pack("<H", info.extract_version) + shared
                          + struct.pack("<3H2I", 0, 0, info.internal_attr, info.external_attr,
                                        len(body)) + name)
            body += local[:6] + shared + name + given.read(info)
        return body + directory + end_record(len(given.infolist()), len(directory), len(body))


def der(tag: int, *parts: bytes) -> bytes:
    content = b"".join(parts)
    if len(content) < 0x80:
        return bytes([tag, len(content)]) + content
    length = len(content).to_bytes((len(content).bit_length() + 7) // 8, "big")
    return bytes([tag, 0x80 + len(length)]) + length + content
