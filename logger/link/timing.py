"""Compares the two PCs' clocks, and with them the times when their radios were on the air."""

import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

from logger.clock import Clock
from logger.link.messages import Ping, Pong, Span, Spans, SpansSeen

_SLOWEST_PING = 0.1
# About 16 ms on Windows before Python 3.13.
_GRAIN = max(time.get_clock_info(name).resolution for name in ("time", "monotonic"))
# The gate's guard time. Two turns in a row are never closer, so less is a measuring error.
_SHORTEST_OVERLAP = 0.02
_SPANS_KEPT = 5000
_SPANS_AT_ONCE = 200


@dataclass(frozen=True)
class Comparison:
    ahead: float
    """Seconds by which the other PC's own clock is ahead of this one's."""
    offset: float
    """The `Clock.offset` with which this PC shows the other's contest time."""
    error: float
    monotonic_ahead: float
    monotonic_error: float


def ping(clock: Clock) -> Ping:
    return Ping(time.monotonic(), clock.system())


def pong(question: Ping, clock: Clock) -> Pong:
    return Pong(question, time.monotonic(), clock.system(), clock.offset, _GRAIN)


def compare(answer: Pong, clock: Clock) -> Comparison | None:
    """None if the answer was too slow to tell much."""
    trip, system_trip = time.monotonic() - answer.ping.sent, clock.system() - answer.ping.system
    if not 0 <= trip <= _SLOWEST_PING:
        return None
    ahead = (answer.system - answer.ping.system - system_trip / 2).total_seconds()
    grains = _GRAIN + answer.grain
    return Comparison(
        ahead,
        ahead + answer.offset,
        abs(system_trip.total_seconds()) / 2 + grains / 2,
        answer.monotonic - answer.ping.sent - trip / 2,
        # The readings here and the ends of both spans can each be a tick out.
        trip / 2 + 2 * grains,
    )


class Overlaps:
    """PC 2 reports its transmissions and PC 1 alone compares, so each overlap is found once.

    Monotonic times are used, since setting a clock must not make an overlap appear.
    """

    def __init__(self, pc: int, found: Callable[[Span], object]) -> None:
        self._pc, self._found = pc, found
        self._own: deque[Span] = deque(maxlen=_SPANS_KEPT)
        self._theirs: deque[Span] = deque(maxlen=_SPANS_KEPT)
        self._comparisons: deque[Comparison] = deque(maxlen=8)
        self._seen = self._error = 0.0

    def new_partner(self) -> None:
        self._comparisons.clear()
        self._seen = 0.0

    def compared(self, comparison: Comparison) -> None:
        self._comparisons.append(comparison)

    def add_own(self, span: Span) -> None:
        self._own.append(span)
        self._check(span, self._theirs)

    def report(self) -> Spans | None:
        return Spans(list(self._own)[:_SPANS_AT_ONCE]) if self._pc == 2 and self._own else None

    def acknowledged(self, seen: SpansSeen) -> None:
        while self._own and self._own[0][1] <= seen.until:
            self._own.popleft()

    def hear(self, report: Spans) -> SpansSeen:
        best = min(self._comparisons, key=lambda each: each.monotonic_error, default=None)
        if best:
            self._error = best.monotonic_error
            for start, end in report.spans:
                if end > self._seen:
                    self._seen = end
                    self._theirs.append((start - best.monotonic_ahead, end - best.monotonic_ahead))
                    self._check(self._theirs[-1], self._own)
        return SpansSeen(self._seen)

    def _check(self, span: Span, others: deque[Span]) -> None:
        for start, end in reversed(others):
            if end <= span[0]:
                return
            since, until = max(start, span[0]), min(end, span[1])
            if until - since > _SHORTEST_OVERLAP + self._error:
                self._found((since, until))
