"""Bits and Huffman codes, from section 1 of spec/deflate.md.

Bits are a string of 0 and 1 in the order in which they are sent.
"""

from typing import Iterable, Mapping

Lengths = Mapping[int, int]


def number(value: int, width: int) -> str:
    """A number, lowest bit first."""
    return "".join(str(value >> bit & 1) for bit in range(width))


def pack(bits: str) -> bytes:
    """The bytes of these bits, with zeros to fill the last."""
    return int(bits[::-1] or "0", 2).to_bytes((len(bits) + 7) // 8, "little")


def unpack(data: bytes) -> str:
    return "".join(f"{byte:08b}"[::-1] for byte in data)


def codes(lengths: Lengths) -> dict[int, str]:
    """Each symbol's code (DEFLATE-CODE). Lengths that need too many codes wrap around."""
    assigned = {}
    code, previous = -1, 0
    for length, symbol in sorted((length, symbol) for symbol, length in lengths.items() if length):
        code = (code + 1) << (length - previous)
        previous = length
        assigned[symbol] = number(code, length)[::-1]
    return assigned


def balanced(symbols: Iterable[int]) -> dict[int, int]:
    """The flattest code for these symbols. It is complete if there are two or more."""
    ordered = sorted(set(symbols))
    longest = max(1, (len(ordered) - 1).bit_length())
    shorter = 2 ** longest - len(ordered) if len(ordered) > 1 else 0
    return {symbol: longest - (rank < shorter) for rank, symbol in enumerate(ordered)}


def staircase(symbols: Iterable[int]) -> dict[int, int]:
    """The steepest complete code: lengths 1, 2, 3 and so on, with the last one twice."""
    ordered = list(symbols)
    return {symbol: min(rank + 1, len(ordered) - 1) for rank, symbol in enumerate(ordered)}


def is_complete(lengths: Lengths) -> bool:
    return sum(1 << 15 - length for length in lengths.values() if length) == 1 << 15
