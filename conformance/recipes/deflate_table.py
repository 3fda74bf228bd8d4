"""Spells the table of a dynamic block, as bits (DEFLATE-TABLE) and puffed (PUFF-TABLE)."""

from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple, Optional, Sequence, Union

from deflate_bits import Lengths, balanced, codes, is_complete, number

ORDER = (16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15)
_LEAST_TIMES = {16: 3, 17: 3, 18: 11}
_EXTRA_BITS = {16: 2, 17: 3, 18: 7}
_PUFF_BASE = {16: 16, 17: 20, 18: 28}


class Repeat(NamedTuple):
    """The code-length symbol 16, 17 or 18."""

    symbol: int
    times: int


Entry = Union[int, Repeat]


def _symbol_and_extra(entry: Entry) -> tuple[int, int]:
    if isinstance(entry, Repeat):
        return entry.symbol, entry.times - _LEAST_TIMES[entry.symbol]
    return entry, 0


def zeros(count: int) -> list[Entry]:
    """The fewest entries that give this many zero lengths, or nearly."""
    full, rest = divmod(count, 138)
    entries: list[Entry] = [Repeat(18, 138)] * full
    if rest < 3:
        return [*entries, *[0] * rest]
    return [*entries, Repeat(17 if rest < 11 else 18, rest)]


@dataclass(frozen=True)
class Table:
    """A table as it is sent. The code-length code and its count default to what is needed."""

    entries: Sequence[Entry]
    literal_count: int = 257
    distance_count: int = 1
    code: Optional[Lengths] = None
    code_count: Optional[int] = None

    @staticmethod
    def of(literals: Lengths, distances: Lengths, literal_count: int = 257,
           distance_count: int = 1) -> "Table":
        """The table for two codes. A count is raised as far as its code needs."""
        literal_count = max(literal_count, max(literals, default=0) + 1)
        distance_count = max(distance_count, max(distances, default=0) + 1)
        entries: list[Entry] = []
        for lengths, count in (literals, literal_count), (distances, distance_count):
            for length, run in groupby(lengths.get(symbol, 0) for symbol in range(count)):
                entries += run if length else zeros(len(list(run)))
        return Table(entries, literal_count, distance_count)

    def lengths(self) -> tuple[Lengths, Lengths]:
        """The lengths of the literal/length code and of the distance code."""
        sequence: list[int] = []
        for entry in self.entries:
            if isinstance(entry, Repeat):
                sequence += [sequence[-1] if entry.symbol == 16 and sequence else 0] * entry.times
            else:
                sequence.append(entry)
        return (dict(enumerate(sequence[:self.literal_count])),
                dict(enumerate(sequence[self.literal_count:])))

    def suits_zlib(self) -> bool:
        """Whether the codes are as complete as zlib wants them (spec/errata.md)."""
        return is_complete(self._code()) and all(
            is_complete(lengths) or sum(lengths.values()) <= 1 for lengths in self.lengths())

    def bits(self) -> str:
        code = codes(self._code())
        return "".join([
            *map(number, self._counts(), (5, 5, 4)),
            *(number(length, 3) for length in self._sent_lengths()),
            *(code.get(symbol, "") + number(extra, _EXTRA_BITS.get(symbol, 0))
              for symbol, extra in map(_symbol_and_extra, self.entries))])

    def puff(self) -> bytes:
        halves = [*self._sent_lengths(), 0]
        return bytes([
            *self._counts(),
            *(high << 4 | low for high, low in zip(halves[::2], halves[1::2])),
            *(_PUFF_BASE.get(symbol, symbol) + extra
              for symbol, extra in map(_symbol_and_extra, self.entries))])

    def _counts(self) -> tuple[int, int, int]:
        return self.literal_count - 257, self.distance_count - 1, len(self._sent_lengths()) - 4

    def _code(self) -> Lengths:
        if self.code is not None:
            return self.code
        return balanced(_symbol_and_extra(entry)[0] for entry in self.entries)

    def _sent_lengths(self) -> list[int]:
        code = self._code()
        count = self.code_count or max([4, *(ORDER.index(symbol) + 1 for symbol in code)])
        return [code.get(symbol, 0) for symbol in ORDER[:count]]
