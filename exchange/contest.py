"""One running of a contest by one entrant: its tours, and what may be sent and when."""

import re
from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, timedelta
from functools import cached_property

from exchange.bands import Band, Mode, band_of
from exchange.calls import file_stem, latin
from exchange.model import Entry
from exchange.places import country_of, oblast_of
from exchange.reading import Reading, foregone, read_exchange, slot_value, stray_fields
from exchange.rules import EXTRA, Aid, ExchangeRule, Group, Limit, Rules, Segment, Serials, fields
from resources.common.text import say, say_count

_GENERAL_CALLS = frozenset({"CQ", "TEST", "QRZ", "WSEM"})


@dataclass(frozen=True)
class Tour:
    """One period of a contest, numbered from 1."""

    number: int
    start: datetime
    end: datetime  # the first moment after the tour


@dataclass(frozen=True)
class Identity:
    """The call, and the fixed part of the exchange, that the station sends."""

    call: str
    exchange: dict[str, str]


@dataclass(frozen=True)
class Contest:
    """A rule file with a start and an entrant. A start without a time zone is UTC."""

    rules: Rules
    start: datetime
    entry: Entry = field(default_factory=Entry)

    def __post_init__(self) -> None:
        start = self.start.astimezone(UTC) if self.start.tzinfo else self.start.replace(tzinfo=UTC)
        object.__setattr__(self, "start", start)

    @cached_property
    def tours(self) -> tuple[Tour, ...]:
        return tuple(
            Tour(
                number,
                self.start + timedelta(minutes=tour.after),
                self.start + timedelta(minutes=tour.after + tour.minutes),
            )
            for number, tour in enumerate(self.rules.schedule.tours, 1)
        )

    @property
    def end(self) -> datetime:
        """The first moment after the contest."""
        return self.tours[-1].end

    @property
    def last_minute(self) -> datetime:
        """The end as a regulation writes it: 14:59, not 15:00."""
        return self.end - timedelta(minutes=1)

    @cached_property
    def group(self) -> Group | None:
        return self.rules.group(self.entry.group)

    @property
    def is_listener(self) -> bool:
        return self.group is not None and self.group.listener

    @property
    def call(self) -> str:
        """The call that names the entry: the entrant's own, or else the envelope's first."""
        return self.entry.call or next((line.call for line in self.entry.envelope if line.call), "")

    @cached_property
    def bands(self) -> tuple[Band, ...]:
        """The bands on which this entry scores."""
        return self.group.bands if self.group and self.group.bands else self.rules.bands

    @cached_property
    def modes(self) -> tuple[Mode, ...]:
        return self.group.modes if self.group and self.group.modes else self.rules.modes

    @cached_property
    def overrun(self) -> timedelta:
        """How long into the next tour a QSO in progress may take to end under the old call.

        Past the judges' time limit, nothing shows that a QSO began in the old tour. That also
        corrects the five minutes in the rules that logs of release 1.0.0 store.
        """
        rules = self.rules
        return timedelta(
            minutes=min(rules.schedule.overrun_minutes, rules.judging.time_limit_minutes)
        )

    @cached_property
    def team_calls(self) -> frozenset[str]:
        """The envelope's calls. One call without a code is a log from home, and gives none."""
        envelope = self.entry.envelope if self.rules.schedule.envelope else ()
        calls = frozenset(line.call for line in envelope if line.call)
        return calls if len(calls) > 1 or any(line.code for line in envelope) else frozenset()

    @cached_property
    def sends(self) -> ExchangeRule:
        """The exchange as this entrant sends it."""
        return self.rules.exchange_of(self.call)

    @property
    def serials(self) -> Serials:
        """How this entrant numbers its QSOs."""
        usual = self.sends.serials
        chosen = self.group.serials if self.group else None
        return chosen if chosen and usual is not Serials.NONE else usual

    @property
    def limits(self) -> tuple[Limit, ...]:
        """The rules over time that bind this entry."""
        return self.rules.limits + (self.group.limits if self.group else ())

    def forbids(self, aid: Aid) -> bool:
        """Whether the contest, or the entry's group, does without an aid."""
        return self.rules.forbids(aid) or (self.group is not None and aid in self.group.forbidden)

    def tour_at(self, time: datetime) -> Tour | None:
        index = bisect_right(self._tour_starts, time) - 1
        return self.tours[index] if index >= 0 and time < self.tours[index].end else None

    def tour_of(self, time: datetime, my_call: str) -> Tour | None:
        """The tour in which a QSO scores: the previous one if it ran over under the old call."""
        tour = self.tour_at(time)
        if tour is None or my_call not in self.team_calls:
            return tour
        if tour.number > 1 and my_call != self._identities[tour.number].call:
            previous = self.tours[tour.number - 2]
            if my_call == self.identity_in(previous).call and time < previous.end + self.overrun:
                return previous
        return tour

    def identity_at(self, time: datetime) -> Identity:
        return self.identity_in(self.tour_at(time))

    def identity_in(self, tour: Tour | None) -> Identity:
        return self._identities[tour.number if tour else 0]

    def transmit_ban(self, time: datetime, frequency: int, text: str = "") -> str | None:
        """Why this may not go on the air, or None when it may."""
        if self.is_listener:
            return say("A listener never transmits")
        if reason := self.forbidden_segment(frequency):
            return reason
        quiet = self.rules.schedule.quiet_minutes
        if self.start - timedelta(minutes=quiet) <= time < self.start:
            return say_count(
                "Nothing may be sent in the {count} minute before the start",
                "Nothing may be sent in the {count} minutes before the start",
                quiet,
            )
        return self._wrong_call(time, text) if self.rules.schedule.envelope else None

    def forbidden_segment(self, frequency: int) -> str | None:
        for low, high, segment in self._forbidden:
            if low <= frequency < high:
                return say("{segment} kHz is forbidden in this contest", segment=_edges(segment))
        return None

    def whole_kilohertz(self, frequency: int) -> int:
        """Rounded, but never over the edge of a band or of a forbidden segment."""
        kilohertz = (frequency + 500) // 1000
        rounded = kilohertz * 1000
        place = band_of(rounded), self.forbidden_segment(rounded)
        if place != (band_of(frequency), self.forbidden_segment(frequency)):
            kilohertz += 1 if rounded < frequency else -1
        return kilohertz

    def segment_warning(self, frequency: int, mode: Mode) -> str | None:
        """What is wrong with working here, or None."""
        band = band_of(frequency)
        if band is None or band not in self.rules.bands:
            return say("This frequency is outside the contest's bands")
        if reason := self.forbidden_segment(frequency):
            return reason
        segments = self._segments.get((band, mode))
        if not segments or frequency == band.nominal:
            return None
        for segment in segments:
            offset = frequency - round(segment.low * 1000)
            if offset >= 0 and frequency <= round(segment.high * 1000):
                if (step := round(segment.step * 1000)) and offset % step:
                    return say("Channels here are {step} kHz apart", step=f"{segment.step:g}")
                return None
        return say(
            "Outside the contest's segment for this mode, {segment} kHz",
            segment=", ".join(map(_edges, segments)),
        )

    def serial_scope(self, frequency: int) -> str | None:
        """The name of the counter that numbers a QSO here, or None without serials."""
        serials = self.serials
        if serials is Serials.NONE or self.is_listener:
            return None
        return str(band_of(frequency) or "") if serials is Serials.PER_BAND else ""

    def sent_exchange(
        self, time: datetime, serial: int | None, rst: str, *, identity: Identity | None = None
    ) -> dict[str, str]:
        """`identity` is for a QSO that began under another one than that of `time`."""
        values = foregone(self.sends) | (identity or self.identity_at(time)).exchange
        values |= {
            "rst": rst,
            "serial": f"{serial:03}" if serial else "",
        }
        return {kind: values[kind] for kind in self.sends.kinds if values.get(kind)}

    def exchange_text(self, values: Mapping[str, str], cut: bool = False) -> str:
        """An exchange in sending order, without RS(T). Only numbers are ever cut."""
        rule = self.rules.exchange
        return ("" if rule.glued else " ").join(
            fields.cut(values[kind]) if cut and kind in rule.vocabulary.numeric else values[kind]
            for kind in rule.kinds
            if kind != "rst" and values.get(kind)
        )

    def read_exchange(self, text: str, mode: Mode, call: str = "") -> Reading:
        expected = self.rules.exchange_of(latin(call))
        reading = read_exchange(text, mode, expected)
        if expected is not self.rules.exchange and EXTRA in reading.fields:
            # What was really sent is logged, even if the call should have sent something else.
            other = read_exchange(text, mode, self.rules.exchange)
            if other.complete and not other.warnings:
                return replace(other, warnings=stray_fields(other.fields, expected))
        copied = slot_value(reading.fields, ("oblast",))
        if call and reading.complete and copied and not reading.warnings:
            usual = self.suggest(call).get("oblast")
            if usual and usual != (fields.meaning("oblast", copied) or copied):
                hint = say("The prefix suggests {oblast}", oblast=usual)
                return replace(reading, warnings=(hint,))
        return reading

    def suggest(self, call: str) -> dict[str, str]:
        """The zone or oblast that a prefix makes likely. It never decides a score."""
        call = latin(call)
        country = country_of(call)
        if country is None:
            return {}
        rule = self.rules.exchange_of(call)
        foreign = "" if country.is_russia else rule.foreign_oblast
        usual = {
            "zone": f"{country.itu_zone:02}",
            "cq_zone": f"{country.cq_zone:02}",
            "oblast": oblast_of(call) or foreign,
        }
        likely = {
            kind: usual.get(kind) or rule.vocabulary.likely(kind, call) for kind in rule.kinds
        }
        return {kind: value for kind, value in likely.items() if value}

    def audio_file_stem(self) -> str:
        """The name that the judges want for the recording, without `.MP3`."""
        calls = self._operators_calls
        if self.rules.audio.file_name != "operators" or not calls:
            calls = [self.call]
        return "-".join(map(file_stem, calls))

    def _wrong_call(self, time: datetime, text: str) -> str | None:
        tour = self.tour_at(time)
        team = {line.call for line in self.entry.envelope if line.call}
        # A call may be run together with its neighbours by speed marks or a stroke.
        words = set(re.findall(r"[A-Z0-9]+(?:/[A-Z0-9]+)*", latin(text)))
        words.update(*(word.split("/") for word in tuple(words)))
        if tour is None:
            for call in sorted(words & team):
                return say("{call} may be sent only during the contest", call=call)
            return None
        current = self.identity_in(tour).call
        if current not in team:
            return say("Enter the envelope's call for tour {tour} first", tour=tour.number)
        own = {self.entry.call, *self._operators_calls}
        general = _GENERAL_CALLS.union(self.rules.cq.upper().split())
        is_cq = bool(words & general - {line.code for line in self.entry.envelope})
        for call in sorted(words & (team | own) - {current}):
            if call not in team or is_cq or self.tour_of(time, call) is tour:
                return say("This tour's call is {current}, not {call}", current=current, call=call)
        return None

    @cached_property
    def _operators_calls(self) -> list[str]:
        """A coach is not at the station, and may be worked like anyone else."""
        return [person.call for person in self.entry.operators if person.call and not person.coach]

    @cached_property
    def _tour_starts(self) -> list[datetime]:
        return [tour.start for tour in self.tours]

    @cached_property
    def _identities(self) -> list[Identity]:
        """The identity outside the period, then one for each tour."""
        entry = self.entry
        call = entry.call or next(iter(self._operators_calls), "")
        identities = [Identity(call, entry.exchange)] * (len(self.tours) + 1)
        if self.rules.schedule.envelope:
            for tour, line in zip(self.tours, entry.envelope, strict=False):
                if line.call:
                    identities[tour.number] = Identity(line.call, {"code": line.code})
        return identities

    @cached_property
    def _forbidden(self) -> list[tuple[int, int, Segment]]:
        return [
            (round(segment.low * 1000), round(segment.high * 1000), segment)
            for segment in self.rules.segments
            if segment.forbidden
        ]

    @cached_property
    def _segments(self) -> dict[tuple[Band | None, Mode], list[Segment]]:
        table: dict[tuple[Band | None, Mode], list[Segment]] = {}
        for segment in self.rules.segments:
            if not segment.forbidden:
                for mode in segment.modes or self.rules.modes:
                    table.setdefault((band_of(round(segment.low * 1000)), mode), []).append(segment)
        return table


def _edges(segment: Segment) -> str:
    return f"{segment.low:.10g}-{segment.high:.10g}"
