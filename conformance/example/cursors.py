"""Readers and a writer that own a position, so that the chapters need not check bounds."""

from errors import Refused


class ByteReader:
    """Reads bytes, and refuses under `rule` to read past their end."""

    def __init__(self, data: bytes, rule: str, position: int = 0) -> None:
        self.data = data
        self.rule = rule
        self.position = position

    def at_end(self) -> bool:
        return self.position >= len(self.data)

    def take(self, count: int) -> bytes:
        start, end = self.position, self.position + count
        if end > len(self.data):
            raise Refused(self.rule, f"needs {count} bytes at {start}, of {len(self.data)} in all")
        self.position = end
        return self.data[start:end]

    def rest(self) -> bytes:
        return self.take(len(self.data) - self.position)

    def u8(self) -> int:
        return self.take(1)[0]

    def u16be(self) -> int:
        return int.from_bytes(self.take(2), "big")

    def u16le(self) -> int:
        return int.from_bytes(self.take(2), "little")


class BitReader:
    """Reads the bits from `position` up to `end`, the lowest of each byte first (DEFLATE-BITS)."""

    def __init__(self, data: bytes, position: int, end: int) -> None:
        self.data = data
        self.position = position
        self.end = end

    def peek(self, count: int) -> int:
        """The next 0 to 16 bits. It may look past the end: only `skip` minds that."""
        byte, bit = divmod(self.position, 8)
        return int.from_bytes(self.data[byte:byte + 3], "little") >> bit & (1 << count) - 1

    def skip(self, count: int) -> None:
        self.position += count
        if self.position > self.end:
            raise Refused("EXTENT-BLOCKS", f"a block runs on past bit {self.end}")

    def take(self, count: int) -> int:
        value = self.peek(count)
        self.skip(count)
        return value

    def take_bytes(self, count: int) -> bytes:
        """Whole bytes, from a byte boundary."""
        start = self.position // 8
        self.skip(8 * count)
        return self.data[start:start + count]


class BitWriter:
    """The inverse of BitReader. `data` holds the bytes that are complete."""

    def __init__(self) -> None:
        self.data = bytearray()
        self._pending = 0
        self._pending_count = 0

    @property
    def position(self) -> int:
        return 8 * len(self.data) + self._pending_count

    def put(self, value: int, count: int) -> None:
        self._pending |= value << self._pending_count
        self._pending_count += count
        while self._pending_count >= 8:
            self.data.append(self._pending & 0xFF)
            self._pending >>= 8
            self._pending_count -= 8

    def put_bytes(self, data: bytes) -> None:
        """Whole bytes, at a byte boundary."""
        self.data += data
