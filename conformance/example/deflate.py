"""spec/deflate.md: puffing and huffing, of one block and then of a whole file.

Each `puff_x` has its inverse in `huff_x`.
"""

import re
from bisect import bisect_right
from typing import NamedTuple

from cursors import BitReader, BitWriter, ByteReader
from errors import Refused, require

# 1 Deflate blocks

STORED, FIXED, DYNAMIC = 0, 1, 2
END_OF_BLOCK = 256
FIRST_LENGTH_SYMBOL = 257

# DEFLATE-COPY
LENGTH_BASES = [3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 15, 17, 19, 23, 27, 31,
                35, 43, 51, 59, 67, 83, 99, 115, 131, 163, 195, 227, 258]
LENGTH_EXTRA_BITS = [0] * 8 + [1] * 4 + [2] * 4 + [3] * 4 + [4] * 4 + [5] * 4 + [0]
DISTANCE_BASES = [1, 2] + [(m << n) + 1 for n in range(14) for m in (2, 3)]
DISTANCE_EXTRA_BITS = [0, 0] + [n for n in range(14) for _ in (2, 3)]

# DEFLATE-TABLE
CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]
CODE_LENGTH_EXTRA_BITS = [0] * 16 + [2, 3, 7]


class Code:
    """A Huffman code, from the length of each symbol (DEFLATE-CODE)."""

    def __init__(self, lengths: list[int]) -> None:
        self._longest = max(lengths)
        self._by_symbol: dict[int, tuple[int, int]] = {}
        # For each value that the next `_longest` bits can have, the symbol and its length.
        self._by_bits: list[tuple[int, int] | None] = [None] * (1 << self._longest)
        code = previous_length = 0
        for length, symbol in sorted((n, symbol) for symbol, n in enumerate(lengths) if n):
            code <<= length - previous_length
            require(code < 1 << length, "DEFLATE-CODE", "the lengths need more codes than exist")
            # Unlike a number, a code is sent highest bit first, so we keep it mirrored.
            bits = int(f"{code:0{length}b}"[::-1], 2)
            self._by_symbol[symbol] = bits, length
            self._by_bits[bits::1 << length] = [(symbol, length)] * (1 << self._longest - length)
            code, previous_length = code + 1, length

    def read(self, bits: BitReader) -> int:
        found = self._by_bits[bits.peek(self._longest)]
        if found is None:
            raise Refused("DEFLATE-SYMBOL", f"no code begins at bit {bits.position}")
        symbol, length = found
        bits.skip(length)
        return symbol

    def write(self, symbol: int, bits: BitWriter) -> None:
        if symbol not in self._by_symbol:
            raise Refused("HUFF-CODE", f"symbol {symbol} has no code")
        bits.put(*self._by_symbol[symbol])


class Codes(NamedTuple):
    literal_length: Code
    distance: Code


FIXED_CODES = Codes(Code([8] * 144 + [9] * 112 + [7] * 24 + [8] * 8), Code([5] * 32))


def code_length_code(sent: list[int]) -> Code:
    lengths = [0] * len(CODE_LENGTH_ORDER)
    for symbol, length in zip(CODE_LENGTH_ORDER, sent):
        lengths[symbol] = length
    return Code(lengths)


class Table:
    """Gathers the lengths that a dynamic block's code-length symbols give (DEFLATE-TABLE)."""

    def __init__(self, hlit: int, hdist: int) -> None:
        require(max(hlit, hdist) <= 29, "DEFLATE-TABLE-COUNTS", f"HLIT {hlit}, HDIST {hdist}")
        self._first_distance = hlit + 257
        self._count = hlit + 257 + hdist + 1
        self._lengths: list[int] = []

    def is_full(self) -> bool:
        return len(self._lengths) == self._count

    def add(self, symbol: int, extra: int) -> None:
        if symbol < 16:
            self._lengths.append(symbol)
        elif symbol == 16:
            require(bool(self._lengths), "DEFLATE-TABLE-REPEAT", "there is nothing to repeat")
            self._lengths += [self._lengths[-1]] * (3 + extra)
        else:
            self._lengths += [0] * ((3 if symbol == 17 else 11) + extra)
        require(len(self._lengths) <= self._count, "DEFLATE-TABLE-REPEAT", "too many lengths")

    def codes(self) -> Codes:
        require(self._lengths[END_OF_BLOCK] > 0, "DEFLATE-END-CODE", "symbol 256 has no code")
        split = self._first_distance
        return Codes(Code(self._lengths[:split]), Code(self._lengths[split:]))


# 2 The puff stream

TABLE_BYTE_BASES = [*range(16), 16, 20, 28]  # PUFF-TABLE, for each code-length symbol
LONGEST_RUN = 65_663
END_MARK = b"\xff\x81"


class Copy(NamedTuple):
    length: int
    distance: int


Item = bytes | Copy  # The bytes are literals that follow each other.


class Block(NamedTuple):
    is_final: bool
    type: int
    padding: int
    table: bytes  # Already puffed.
    items: list[Item]
    spells_258_with_284: bool


def split_value(value: int, bases: list[int]) -> tuple[int, int]:
    """Which of the bases spells the value, and with what extra bits.

    It takes the last that fits, so length 258 becomes symbol 285 (PUFF-LENGTH-258).
    """
    index = bisect_right(bases, value) - 1
    return index, value - bases[index]


def u16be(value: int) -> bytes:
    return value.to_bytes(2, "big")


def read_block(bits: BitReader) -> Block:
    """Decodes a block, even one that has no puffed form: the search has to get past those."""
    is_final, block_type = bool(bits.take(1)), bits.take(2)
    require(block_type != 3, "DEFLATE-BLOCK-TYPE", "block type 3")
    if block_type == STORED:
        padding = bits.take(-bits.position % 8)
        length, inverse = bits.take(16), bits.take(16)
        require(length ^ inverse == 0xFFFF, "DEFLATE-STORED", f"LEN {length}, NLEN {inverse}")
        return Block(is_final, STORED, padding, b"", [bits.take_bytes(length)], False)

    table, codes = puff_table(bits) if block_type == DYNAMIC else (b"", FIXED_CODES)
    items: list[Item] = []
    literals = bytearray()
    spells_258_with_284 = False
    while (symbol := codes.literal_length.read(bits)) != END_OF_BLOCK:
        if symbol < END_OF_BLOCK:
            literals.append(symbol)
            continue
        length = read_value(symbol - FIRST_LENGTH_SYMBOL, LENGTH_BASES, LENGTH_EXTRA_BITS, bits)
        distance = read_value(codes.distance.read(bits), DISTANCE_BASES, DISTANCE_EXTRA_BITS, bits)
        spells_258_with_284 |= (length, symbol) == (258, 284)
        items += bytes(literals), Copy(length, distance)
        literals.clear()
    items.append(bytes(literals))
    return Block(is_final, block_type, 0, table, items, spells_258_with_284)


def read_value(index: int, bases: list[int], extra_bits: list[int], bits: BitReader) -> int:
    require(index < len(bases), "DEFLATE-COPY", "a symbol that has no meaning")
    return bases[index] + bits.take(extra_bits[index])


def puff_table(bits: BitReader) -> tuple[bytes, Codes]:
    """PUFF-TABLE"""
    hlit, hdist, hclen = bits.take(5), bits.take(5), bits.take(4)
    table = Table(hlit, hdist)
    sent = [bits.take(3) for _ in range(hclen + 4)]
    code = code_length_code(sent)
    puff = bytearray([hlit, hdist, hclen])
    puff.extend(high << 4 | low for high, low in zip(sent[::2], sent[1::2] + [0]))
    while not table.is_full():
        symbol = code.read(bits)
        extra = bits.take(CODE_LENGTH_EXTRA_BITS[symbol])
        table.add(symbol, extra)
        puff.append(TABLE_BYTE_BASES[symbol] + extra)
    return bytes(puff), table.codes()


def huff_table(puff: ByteReader, bits: BitWriter) -> Codes:
    hlit, hdist, hclen = puff.take(3)
    table = Table(hlit, hdist)
    require(hclen <= 15, "PUFF-TABLE", f"HCLEN {hclen}")
    halves = [half for byte in puff.take((hclen + 5) // 2) for half in divmod(byte, 16)]
    sent, unused = halves[:hclen + 4], halves[hclen + 4:]
    require(max(sent) <= 7 and not any(unused), "PUFF-TABLE", f"the half bytes {halves}")
    code = code_length_code(sent)
    for value, count in [(hlit, 5), (hdist, 5), (hclen, 4)] + [(n, 3) for n in sent]:
        bits.put(value, count)
    while not table.is_full():
        byte = puff.u8()
        require(byte <= 155, "PUFF-TABLE", f"the symbol byte {byte}")
        symbol, extra = split_value(byte, TABLE_BYTE_BASES)
        table.add(symbol, extra)
        code.write(symbol, bits)
        bits.put(extra, CODE_LENGTH_EXTRA_BITS[symbol])
    return table.codes()


def puff_items(items: list[Item]) -> bytes:
    """PUFF-LITERAL-RUN, PUFF-COPY and PUFF-END-MARK"""
    puff = bytearray()
    for item in items:
        if isinstance(item, Copy):
            length, distance = item
            puff += bytes([0x80 + length - 3] if length < 130 else [0xFF, length - 130])
            puff += u16be(distance - 1)
            continue
        for start in range(0, len(item), LONGEST_RUN):  # No literals give no run.
            run = item[start:start + LONGEST_RUN]
            puff += bytes([len(run) - 1]) if len(run) < 128 else b"\x7f" + u16be(len(run) - 128)
            puff += run
    return bytes(puff) + END_MARK


def huff_items(puff: ByteReader) -> list[Item]:
    items: list[Item] = []
    while True:
        first = puff.u8()
        if first <= 0x7F:
            items.append(puff.take(first + 1 if first < 0x7F else puff.u16be() + 128))
            continue
        length = first - 0x80 + 3 if first < 0xFF else puff.u8() + 130
        if length == 259:  # The end mark looks like a copy that is one too long.
            return items
        require(length <= 258, "PUFF-COPY", "a byte above 81 after FF")
        distance = puff.u16be() + 1
        require(distance <= 32_768, "PUFF-COPY", "a distance above 32,768")
        items.append(Copy(length, distance))


def puff_block(bits: BitReader) -> bytes:
    block = read_block(bits)
    require(block.padding < 32, "PUFF-PADDING", f"padding {block.padding} has no puffed form")
    require(not block.spells_258_with_284, "PUFF-LENGTH-258", "length 258 spelled with symbol 284")
    flags = block.is_final << 7 | block.type << 5 | block.padding
    return u16be(len(block.table)) + bytes([flags]) + block.table + puff_items(block.items)


def huff_block(puff: ByteReader, bits: BitWriter) -> None:
    header = ByteReader(puff.take(puff.u16be() + 1), "PUFF-HEADER")
    flags = header.u8()
    is_final, block_type, padding = flags >> 7, flags >> 5 & 3, flags & 31
    require(block_type != 3, "DEFLATE-BLOCK-TYPE", "block type 3")
    bits.put(is_final, 1)
    bits.put(block_type, 2)
    room = -bits.position % 8 if block_type == STORED else 0
    require(padding < 1 << room, "PUFF-PADDING", f"padding {padding} in {room} bits")
    bits.put(padding, room)
    codes = huff_table(header, bits) if block_type == DYNAMIC else FIXED_CODES
    require(header.at_end(), "PUFF-HEADER", "the header is shorter than it claims")
    if block_type == STORED:
        write_stored(huff_items(puff), bits)
    else:
        write_body(huff_items(puff), codes, bits)


def write_stored(items: list[Item], bits: BitWriter) -> None:
    run = items[0] if items else b""
    if len(items) > 1 or isinstance(run, Copy) or len(run) > 0xFFFF:
        raise Refused("PUFF-STORED", "a stored block is at most one run of 65,535 bytes")
    bits.put(len(run), 16)
    bits.put(len(run) ^ 0xFFFF, 16)
    bits.put_bytes(run)


def write_body(items: list[Item], codes: Codes, bits: BitWriter) -> None:
    for item in items:
        if isinstance(item, Copy):
            index, extra = split_value(item.length, LENGTH_BASES)
            codes.literal_length.write(FIRST_LENGTH_SYMBOL + index, bits)
            bits.put(extra, LENGTH_EXTRA_BITS[index])
            index, extra = split_value(item.distance, DISTANCE_BASES)
            codes.distance.write(index, bits)
            bits.put(extra, DISTANCE_EXTRA_BITS[index])
        else:
            for literal in item:
                codes.literal_length.write(literal, bits)
    codes.literal_length.write(END_OF_BLOCK, bits)


# 3 Whole files

HEADING = ["deflate_bit_offset", "deflate_bit_length", "puff_byte_offset", "puff_byte_length"]


class Extent(NamedTuple):
    offset: int
    length: int

    @property
    def end(self) -> int:
        return self.offset + self.length


class Pair(NamedTuple):
    deflate: Extent  # In bits.
    puff: Extent  # In bytes.


def check_extents(extents: list[Extent]) -> None:
    end = 0
    for extent in extents:
        require(extent.length >= 1 and max(extent) < 1 << 58, "EXTENT-RANGE", str(extent))
        require(extent.offset >= end, "EXTENT-ORDER", f"{extent} begins before {end}")
        end = extent.end


def file_size(pairs: list[Pair], puffed_size: int) -> int:
    """Checks all that the numbers alone show, and gives the size of the file that they imply."""
    check_extents([pair.deflate for pair in pairs])
    check_extents([pair.puff for pair in pairs])
    bit = byte = 0
    for deflate, puff in pairs:
        byte += gap_size(bit, deflate.offset)
        require(puff.offset == byte, "EXTENT-PUFF-OFFSET", f"{puff} has to begin at {byte}")
        bit, byte = deflate.end, puff.end
    last_gap = puffed_size - byte
    require(last_gap >= (1 if bit % 8 else 0), "EXTENT-LENGTHS", "the puffed file is too short")
    return bit // 8 + last_gap


def gap_size(start_bit: int, end_bit: int) -> int:
    """How many bytes of the file hold any of these bits (EXTENT-GAP)."""
    return (end_bit + 7) // 8 - start_bit // 8 if start_bit < end_bit else 0


def gap_shape(start_bit: int, end_bit: int) -> tuple[int, int, int]:
    """A gap as bits up to a byte boundary, then whole bytes, then bits. Any may be 0."""
    head_bits = min(-start_bit % 8, end_bit - start_bit)
    whole_bytes, tail_bits = divmod(end_bit - start_bit - head_bits, 8)
    return head_bits, whole_bytes, tail_bits


def puff_gap(file: bytes, start_bit: int, end_bit: int) -> bytes:
    bits = BitReader(file, start_bit, end_bit)
    head_bits, whole_bytes, tail_bits = gap_shape(start_bit, end_bit)

    def part_of_a_byte(count: int) -> bytes:
        return bytes([bits.take(count)] if count else [])

    return part_of_a_byte(head_bits) + bits.take_bytes(whole_bytes) + part_of_a_byte(tail_bits)


def huff_gap(puffed: ByteReader, end_bit: int, bits: BitWriter) -> None:
    head_bits, whole_bytes, tail_bits = gap_shape(bits.position, end_bit)

    def part_of_a_byte(count: int) -> None:
        value = puffed.u8() if count else 0
        require(value < 1 << count, "EXTENT-GAP", f"{value:02X} does not fit in {count} bits")
        bits.put(value, count)

    part_of_a_byte(head_bits)
    bits.put_bytes(puffed.take(whole_bytes))
    part_of_a_byte(tail_bits)


def puff_file(file: bytes, extents: list[Extent]) -> tuple[bytes, list[Pair]]:
    check_extents(extents)
    puffed = bytearray()
    pairs = []
    gap_start = 0
    for extent in extents:
        require(extent.end <= 8 * len(file), "EXTENT-RANGE", f"{extent} ends outside the file")
        puffed += puff_gap(file, gap_start, extent.offset)
        puff_start = len(puffed)
        bits = BitReader(file, extent.offset, extent.end)
        while bits.position < extent.end:  # BFINAL plays no part (EXTENT-BLOCKS).
            puffed += puff_block(bits)
        pairs.append(Pair(extent, Extent(puff_start, len(puffed) - puff_start)))
        gap_start = extent.end
    puffed += puff_gap(file, gap_start, 8 * len(file))
    return bytes(puffed), pairs


def huff_file(puffed: bytes, pairs: list[Pair]) -> bytes:
    size = file_size(pairs, len(puffed))
    reader = ByteReader(puffed, "EXTENT-LENGTHS")
    bits = BitWriter()
    for deflate, puff in pairs:
        huff_gap(reader, deflate.offset, bits)
        blocks = ByteReader(reader.take(puff.length), "EXTENT-LENGTHS")
        while not blocks.at_end():
            huff_block(blocks, bits)
        require(bits.position == deflate.end, "EXTENT-LENGTHS", f"{puff} does not fill {deflate}")
    huff_gap(reader, 8 * size, bits)
    return bytes(bits.data)


def format_extents(pairs: list[Pair]) -> bytes:
    """EXTENT-FILE"""
    rows = [HEADING] + [[str(number) for number in deflate + puff] for deflate, puff in pairs]
    return "".join("\t".join(row) + "\n" for row in rows).encode()


def parse_extents(table: bytes) -> list[Extent]:
    return [parse_extent(row[:2]) for row in parse_rows(table, [HEADING[:2], HEADING])]


def parse_pairs(table: bytes) -> list[Pair]:
    rows = parse_rows(table, [HEADING])
    return [Pair(parse_extent(row[:2]), parse_extent(row[2:])) for row in rows]


def parse_rows(table: bytes, headings: list[list[str]]) -> list[list[str]]:
    text = table.decode(errors="replace")
    rows = [row for line in re.split(r"[\r\n]", text) if (row := re.findall(r"[^ \t]+", line))]
    require(bool(rows) and rows[0] in headings, "EXTENT-FILE", "a missing or different heading")
    require(len({len(row) for row in rows}) == 1, "EXTENT-FILE", "a row unlike the heading")
    return rows[1:]


def parse_extent(cells: list[str]) -> Extent:
    return Extent(*map(parse_cell, cells))


def parse_cell(cell: str) -> int:
    number = re.fullmatch(r"0*([0-9]{1,19})", cell)
    if not number or int(number[1]) >= 1 << 63:
        raise Refused("EXTENT-FILE", f"the cell {cell[:30]!a}")
    return int(number[1])
