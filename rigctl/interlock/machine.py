"""The interlock as a pure state machine: an input and the time in, commands out.

One radio at a time has the turn, which moves like this::

    nobody      a request, every other radio freshly read as receiving   SENDING     Key
    SENDING     Halt, time limit, foreign signal, permit over            STOPPING    Stop
    SENDING     the keyer is Done                                        CONFIRMING
    STOPPING    the keyer is Done                                        CONFIRMING
    CONFIRMING  still read as transmitting at the deadline               STOPPING    Stop
    CONFIRMING  read as receiving, by a poll begun after Done            GUARD
    GUARD       read as anything else                                    CONFIRMING
    GUARD       the guard time is over                                   nobody
    CONFIRMING or GUARD, and the next request is for the same radio      SENDING     Key

A radio's epoch rises with every Key, Stop and Done. Replies carry the epoch in which they were
asked for, which is how a late one is told from a fresh one.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from rigctl.config import Policy
from rigctl.interlock import inputs
from rigctl.interlock.commands import Command, Drop, Key, Stop
from rigctl.interlock.inputs import Sensed
from rigctl.interlock.refusals import Why

PAST = -math.inf
MAX_WAITING = 200
# A message may have to wait for this many replies: a stop, a change of band, the read-backs.
_REPLIES_AWAITED = 16


@dataclass(frozen=True)
class Timing:
    guard: float = 0.01
    """From the read-back to the other radio's start, for relays to settle."""
    fresh: float = 0.25
    """How old a reading may be when the other radio is keyed."""
    pause: float = 0.5
    """The longest gap inside a foreign transmission, such as a word space on a paddle."""
    tail: float = 2.0
    """How long a radio may stay on after a whole message: its break-in delay."""
    retry: float = 0.15
    patience: float = 1.5
    """How long a request that is not queued waits for things to settle."""
    queue_limit: float = 10.0
    time_limit: float = 60.0


class Phase(Enum):
    SENDING = auto()
    STOPPING = auto()
    CONFIRMING = auto()
    GUARD = auto()


class Demand(Enum):
    """What a partner PC needs to know."""

    IDLE = auto()
    BUSY = auto()
    WANT = auto()


class RadioState(NamedTuple):
    sensed: Sensed = Sensed.UNKNOWN
    in_service: bool = True
    epoch: int = 0
    fresh_until: float = PAST
    quiet_at: float = PAST

    @property
    def foreign(self) -> bool:
        """On the air without having the turn."""
        return self.sensed in (Sensed.TX, Sensed.PAUSE)


class Turn(NamedTuple):
    radio: int
    ticket: int
    phase: Phase
    deadline: float
    limit: float


class Waiting(NamedTuple):
    radio: int
    ticket: int
    expires: float


class Interlock:
    def __init__(
        self, radios: dict[int, Sensed], policy: Policy, timing: Timing, *, leased: bool = False
    ) -> None:
        self.policy = policy
        self.timing = timing
        self.leased = leased
        self.radios = {number: RadioState(sensed) for number, sensed in radios.items()}
        self.turn: Turn | None = None
        self.waiting: tuple[Waiting, ...] = ()
        self.blocked = False
        self.ready = False
        self.permit_until = PAST if leased else math.inf
        self._reply_seconds = dict.fromkeys(radios, 0.0)
        self._now = PAST
        self._out: list[Command] = []

    def handle(self, event: inputs.Input | None, now: float) -> list[Command]:
        """Take one input, or ``None`` when only time has passed."""
        self._now, self._out = now, []
        match event:
            case inputs.ReadBack():
                self._read(event)
            case inputs.Request():
                self._request(event)
            case inputs.Done():
                self._done(event)
            case inputs.Halt():
                self._halt(event.why, event.radio, event.ticket)
            case inputs.SetInService():
                self._change(event.radio, in_service=event.in_service)
            case inputs.SetBlocked():
                self.blocked = event.blocked
            case inputs.Ready():
                self.ready = event.ready
            case inputs.Permit() if self.leased:
                self.permit_until = event.until
        self._watch_turn()
        self._sift_waiting()
        self._key_next()
        if self.leased and self.demand is not Demand.WANT:
            self.permit_until = PAST
        return self._out

    @property
    def holder(self) -> int | None:
        """The radio that has the turn."""
        return self.turn.radio if self.turn else None

    @property
    def keyed(self) -> int | None:
        """The holder, until it has been read back as receiving."""
        return self.turn.radio if self.turn and self.turn.phase is not Phase.GUARD else None

    @property
    def sender(self) -> int | None:
        """The holder, for as long as it is meant to be on the air."""
        return self.turn.radio if self.turn and self.turn.phase is Phase.SENDING else None

    @property
    def demand(self) -> Demand:
        if self.turn or self.waiting:
            return Demand.WANT
        return Demand.IDLE if all(map(_harmless, self.radios.values())) else Demand.BUSY

    def next_deadline(self, now: float) -> float:
        """When ``handle`` must next be called even if nothing happens."""
        times = [self.permit_until, *(waiting.expires for waiting in self.waiting)]
        if self.turn:
            times += [self.turn.deadline, self.turn.limit]
        return min((time for time in times if time > now), default=math.inf)

    @property
    def _slowness(self) -> float:
        """The time that slow radios add to every wait."""
        return _REPLIES_AWAITED * max(self._reply_seconds.values(), default=0.0)

    def _change(self, number: int, **changes: object) -> None:
        self.radios[number] = self.radios[number]._replace(**changes)  # type: ignore[arg-type]

    def _next_epoch(self, number: int) -> int:
        self._change(number, epoch=self.radios[number].epoch + 1)
        return self.radios[number].epoch

    def _read(self, reading: inputs.ReadBack) -> None:
        number, sensed, now = reading.radio, reading.sensed, self._now
        radio = self.radios[number]
        if sensed is not Sensed.UNKNOWN and reading.epoch != radio.epoch:
            return
        quiet_at, self._reply_seconds[number] = radio.quiet_at, reading.reply_seconds
        if self.turn and self.turn.radio == number:
            # After a silence or a false end, one reading may have fallen between two elements.
            if radio.sensed is Sensed.UNKNOWN or (
                sensed is Sensed.TX and (now < quiet_at or self.turn.phase is Phase.GUARD)
            ):
                quiet_at = now + self.timing.pause
            self._confirm(self.turn, sensed, settled=now >= quiet_at)
            # A signal from the radio that has the turn is expected, so it is not foreign.
            sensed = sensed if sensed is Sensed.UNKNOWN else Sensed.RX
        elif sensed is Sensed.TX:
            quiet_at = now + self.timing.pause
        elif sensed is Sensed.RX and now < quiet_at:
            sensed = Sensed.PAUSE
        self.radios[number] = radio._replace(
            sensed=sensed,
            epoch=self.radios[number].epoch,
            fresh_until=now + self.timing.fresh,
            quiet_at=quiet_at,
        )

    def _confirm(self, turn: Turn, sensed: Sensed, *, settled: bool) -> None:
        now = self._now
        if sensed is Sensed.PAUSE and turn.phase is not Phase.SENDING:
            # The radio may still be sending its text. That ends in time, so requests can wait.
            self._prolong(lambda waiting: True)
        if turn.phase is Phase.GUARD and sensed is not Sensed.RX:
            self.turn = turn._replace(phase=Phase.CONFIRMING, deadline=now + self.timing.tail)
        elif turn.phase is Phase.CONFIRMING and sensed is Sensed.RX and settled:
            self.turn = turn._replace(phase=Phase.GUARD, deadline=now + self.timing.guard)
        elif turn.phase is Phase.CONFIRMING and sensed is Sensed.TX and now >= turn.deadline:
            self._stop(turn, Why.STUCK)

    def _done(self, done: inputs.Done) -> None:
        turn = self.turn
        if not turn or turn.radio != done.radio or done.epoch != self.radios[done.radio].epoch:
            return
        self._next_epoch(done.radio)
        whole = turn.phase is Phase.SENDING
        wait = self.timing.tail + done.overrun if whole and done.tail else self.timing.retry
        self.turn = turn._replace(phase=Phase.CONFIRMING, deadline=self._now + wait)
        self._prolong(lambda waiting: whole and waiting.radio == done.radio)

    def _prolong(self, chosen: Callable[[Waiting], bool]) -> None:
        until = self._now + self.timing.patience + self._slowness
        self.waiting = tuple(
            w._replace(expires=max(w.expires, until)) if chosen(w) else w for w in self.waiting
        )

    def _request(self, request: inputs.Request) -> None:
        why = self._objection(request.radio)
        rivals = [w.radio for w in self.waiting if w.radio != request.radio]
        if self.sender is not None and self.sender != request.radio:
            rivals.append(self.sender)
        if not why and rivals and self.policy is Policy.FIRST:
            why = Why.BUSY
        if not why and len(self.waiting) >= MAX_WAITING:
            why = Why.FULL
        if why:
            self._out.append(Drop(request.ticket, why))
            return
        if rivals and self.policy is Policy.LAST:
            self._halt(Why.DISPLACED, rivals[0], None)
        wait = self.timing.patience if self.policy is Policy.FIRST else self.timing.queue_limit
        self.waiting += (Waiting(request.radio, request.ticket, self._now + wait + self._slowness),)

    def _objection(self, number: int) -> Why | None:
        """A reason to refuse this radio outright, rather than to let it wait."""
        if self.blocked:
            return Why.BLOCKED
        if not self.radios[number].in_service:
            return Why.OUT_OF_SERVICE
        if self.radios[number].sensed is Sensed.UNKNOWN:
            return Why.UNKNOWN
        for other in self._others(number):
            if other.sensed is Sensed.UNKNOWN and other.in_service:
                return Why.OTHER_UNKNOWN
            if other.sensed is Sensed.TX and self.policy is not Policy.QUEUE:
                return Why.FOREIGN
        return None

    def _others(self, number: int) -> list[RadioState]:
        return [radio for other, radio in self.radios.items() if other != number]

    def _halt(self, why: Why, radio: int | None, ticket: int | None) -> None:
        def meant(entry: Waiting | Turn) -> bool:
            return radio in (None, entry.radio) and ticket in (None, entry.ticket)

        if why is Why.DENIED and self.leased:
            self.permit_until = PAST
        self._out += [Drop(w.ticket, why) for w in self.waiting if meant(w)]
        self.waiting = tuple(w for w in self.waiting if not meant(w))
        turn = self.turn
        if turn and meant(turn) and turn.phase is Phase.SENDING:
            self._stop(turn, why)
            # A release is the normal end of a hold, so what waited behind it follows on.
            self._prolong(lambda waiting: why is Why.RELEASED and waiting.radio == turn.radio)
        elif turn and meant(turn) and turn.phase is Phase.CONFIRMING:
            # If the radio is still on, stop it without waiting for its break-in delay.
            self.turn = turn._replace(deadline=min(turn.deadline, self._now + self.timing.retry))

    def _stop(self, turn: Turn, why: Why) -> None:
        self.turn = turn._replace(phase=Phase.STOPPING, deadline=PAST)
        self._out.append(Stop(turn.radio, self._next_epoch(turn.radio), why))

    def _watch_turn(self) -> None:
        turn = self.turn
        if turn is None:
            return
        radio = self.radios[turn.radio]
        written_off = not radio.in_service and radio.sensed is Sensed.UNKNOWN
        if (turn.phase is Phase.GUARD and self._now >= turn.deadline) or (
            turn.phase is Phase.CONFIRMING and written_off
        ):
            self.turn = None
            return
        if turn.phase not in (Phase.SENDING, Phase.CONFIRMING):
            return
        for broken, why in (
            (self.blocked, Why.BLOCKED),
            (not radio.in_service, Why.OUT_OF_SERVICE),
            (not self.ready, Why.UNGUARDED),
            (self._now >= self.permit_until, Why.PERMIT),
            (self._now >= turn.limit, Why.TIME_LIMIT),
            (any(other.sensed is Sensed.TX for other in self._others(turn.radio)), Why.FOREIGN),
        ):
            if broken:
                # A cut message takes the radio's waiting ones with it: they continue it.
                ticket = None if turn.phase is Phase.SENDING else turn.ticket
                self._halt(why, turn.radio, ticket)
                return

    def _sift_waiting(self) -> None:
        kept = []
        for waiting in self.waiting:
            why = self._objection(waiting.radio)
            if not why and self._now >= waiting.expires and waiting.radio != self.sender:
                why = Why.EXPIRED
            if why:
                self._out.append(Drop(waiting.ticket, why))
            else:
                kept.append(waiting)
        self.waiting = tuple(kept)

    def _key_next(self) -> None:
        turn, now = self.turn, self._now
        if not self.waiting or not self.ready or now >= self.permit_until:
            return
        chosen, limit = self.waiting[0], now + self.timing.time_limit
        if turn:
            own = [w for w in self.waiting if w.radio == turn.radio]
            if not own or turn.phase in (Phase.SENDING, Phase.STOPPING):
                return
            if turn.phase is Phase.CONFIRMING:
                chosen, limit = own[0], turn.limit
            if chosen.radio != turn.radio or now >= limit:
                return
        if all(
            _harmless(other) and (now < other.fresh_until or not other.in_service)
            for other in self._others(chosen.radio)
        ):
            self.waiting = tuple(w for w in self.waiting if w is not chosen)
            self.turn = Turn(chosen.radio, chosen.ticket, Phase.SENDING, PAST, limit)
            self._change(chosen.radio, sensed=Sensed.RX)
            self._out.append(Key(chosen.radio, self._next_epoch(chosen.radio), chosen.ticket))


def _harmless(radio: RadioState) -> bool:
    # A radio out of service need not answer, but if it reports a signal, that still counts.
    return radio.sensed is Sensed.RX or (radio.sensed is Sensed.UNKNOWN and not radio.in_service)
