"""Seeded content for make_encoder_files.py, in which an encoder's every setting shows."""

import random
import struct

_SYLLABLES = [consonant + vowel for consonant in "klmnprst" for vowel in "aeiou"]


def content(seed: str, size_bytes: int) -> bytes:
    """Words, lines that nearly repeat, rows of numbers, runs of one byte and a little noise."""
    chance = random.Random(seed)
    words = ["".join(chance.choices(_SYLLABLES, k=1 + rank % 3)) for rank in range(150)]
    weights = [1 / rank for rank in range(1, len(words) + 1)]
    data = bytearray()
    while len(data) < size_bytes:
        kind = chance.randrange(20)
        if kind < 9 or not data:
            data += " ".join(chance.choices(words, weights, k=12)).encode() + b".\n"
        elif kind < 15:
            start = chance.randrange(len(data))
            data += data[start:start + chance.choice([9, 20, 40, 150, 300])]
        elif kind < 17:
            first = chance.randrange(1000)
            data += b"".join(struct.pack("<I", first + 3 * row) for row in range(8))
        elif kind < 19:
            data += bytes([chance.choice(b"\0\0 \xff")]) * chance.choice([5, 30, 70, 280])
        else:
            data += chance.randbytes(12)
    return bytes(data[:size_bytes])
