"""When a radio may be polled. Keying comes first, then PTT, and the dial last.

A question that is under way cannot be taken back, so on a slow radio each one holds up a key
press or an Esc. All times are passed in.
"""

import math
from collections import deque
from enum import Enum, auto
from typing import NamedTuple, Self

from rigctl.interlock import Interlock

_POLL = 0.03
_EAGER_POLL = 0.008
_REFRESH = 0.1
# The dial gets one part in this many of the line's time.
_DIAL_SHARE, _DIAL_SHARE_IF_BUSY = 3, 20
_LONGEST_DIAL_WAIT = 1.0
# The dial keeps out of a changeover, and of a message's start, where unbroken readings show
# whether the radio says TX through a word space.
_SETTLING_REPLIES, _LONGEST_SETTLING, _OLDEST_DIAL = 50, 2.0, 5.0
# Shorter than the interlock's limit for the age of a reading.
_LONGEST_PAUSE = 0.2
_TIME_TO_KEY = 0.01


class TurnRole(Enum):
    """A radio's part in the present turn."""

    IDLE = auto()
    SENDING = auto()
    ENDING = auto()
    """It has the turn until it is read back as receiving."""
    NEXT = auto()
    """It will be keyed as soon as the other radio has been read back."""
    AWAITED = auto()
    """A message waits, for this radio or for a fresh reading of it."""

    @property
    def has_turn(self) -> bool:
        return self in (TurnRole.SENDING, TurnRole.ENDING)


class TurnView(NamedTuple):
    """What a radio's threads know of the interlock: a snapshot made on the gate's thread."""

    epoch: int = 0
    role: TurnRole = TurnRole.IDLE
    wanted: bool = False
    """A request for this radio is waiting."""

    @classmethod
    def of(cls, interlock: Interlock, radio: int) -> Self:
        waiting = [request.radio for request in interlock.waiting]
        if interlock.holder == radio:
            role = TurnRole.SENDING if interlock.sender == radio else TurnRole.ENDING
        elif interlock.turn and interlock.sender is None and waiting[:1] == [radio]:
            role = TurnRole.NEXT
        else:
            role = TurnRole.AWAITED if waiting else TurnRole.IDLE
        return cls(interlock.radios[radio].epoch, role, radio in waiting)


class PollSchedule:
    def __init__(self) -> None:
        self.needed_at = -math.inf
        """When the keyer will next want the line."""
        self._replies: deque[float] = deque([0.0], maxlen=8)
        self._polled_at = self._refreshed_at = self._busy_since = self._role_since = -math.inf
        self._refresh_seconds = 0.0
        self._role = TurnRole.IDLE

    @property
    def reply_seconds(self) -> float:
        """The slowest of the latest readings of PTT."""
        return max(self._replies.copy())

    def polled(self, asked: float, answered: float) -> None:
        self._replies.append(answered - asked)
        self._polled_at = answered

    def refreshed(self, asked: float, answered: float) -> None:
        self._refreshed_at, self._refresh_seconds = answered, answered - asked

    def pause(self, role: TurnRole, now: float) -> float:
        """The seconds from now to the next poll."""
        if not self.may_poll(role, now):
            return _TIME_TO_KEY / 2
        period = _EAGER_POLL if role is TurnRole.ENDING else _POLL
        return max(self._polled_at - self._replies[-1] + period - now, 0.001)

    def may_poll(self, role: TurnRole, now: float) -> bool:
        if role is TurnRole.NEXT and now < self._polled_at + _LONGEST_PAUSE:
            return False
        return not self._in_the_way(now, self._replies[-1])

    def may_refresh(self, role: TurnRole, now: float) -> bool:
        if role is not self._role:
            self._busy_since = now if self._role is TurnRole.IDLE else self._busy_since
            self._role, self._role_since = role, now
        cost = max(self._refresh_seconds, self._replies[-1])
        if role is TurnRole.IDLE:
            return now >= self._refreshed_at + max(_REFRESH, _DIAL_SHARE * cost)
        settled = self._role_since + min(_SETTLING_REPLIES * cost, _LONGEST_SETTLING)
        if role is not TurnRole.AWAITED and now < min(settled, self._refreshed_at + _OLDEST_DIAL):
            return False
        wait = max(_DIAL_SHARE_IF_BUSY * cost, _REFRESH)
        wait = wait if role is TurnRole.SENDING else max(wait, _LONGEST_DIAL_WAIT)
        due = now >= max(self._refreshed_at, self._busy_since) + wait
        return due and not self._in_the_way(now, cost)

    def _in_the_way(self, now: float, seconds: float) -> bool:
        return self.needed_at - seconds < now < self.needed_at + _TIME_TO_KEY
