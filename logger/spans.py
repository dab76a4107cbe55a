"""Stretches of time, in POSIX seconds."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime

Span = tuple[float, float]


def utc(seconds: float) -> datetime:
    return datetime.fromtimestamp(seconds, UTC)


class Spans:
    """A set of moments, kept as sorted spans that neither touch nor overlap."""

    def __init__(self, spans: Iterable[Span] = ()) -> None:
        self._starts: list[float] = []
        self._ends: list[float] = []
        for span in spans:
            self.add(*span)

    def __contains__(self, moment: float) -> bool:
        index = bisect_right(self._starts, moment)
        return index > 0 and moment < self._ends[index - 1]

    def __iter__(self) -> Iterator[Span]:
        return zip(self._starts, self._ends, strict=True)

    def __len__(self) -> int:
        return len(self._starts)

    def add(self, start: float, end: float) -> None:
        first, last = bisect_left(self._ends, start), bisect_right(self._starts, end)
        if first < last:
            start, end = min(start, self._starts[first]), max(end, self._ends[last - 1])
        self._starts[first:last], self._ends[first:last] = [start], [end]

    def within(self, start: float, end: float) -> list[Span]:
        """The parts that lie between two moments."""
        first, last = bisect_right(self._ends, start), bisect_left(self._starts, end)
        return [(max(start, self._starts[n]), min(end, self._ends[n])) for n in range(first, last)]

    def gaps(self, start: float, end: float) -> list[Span]:
        """The parts between two moments that the set lacks."""
        edges = [start, *(edge for span in self.within(start, end) for edge in span), end]
        return [(a, b) for a, b in zip(edges[::2], edges[1::2], strict=True) if a < b]
