"""The station's side of the gate: the contest's bans in, the referee's evidence out."""

from datetime import datetime, timedelta

import rigctl
from exchange import Band, InputError, Mode
from logger.banners import Banners, Severity
from logger.clock import Clock
from logger.equipment.inventory import Equipment
from logger.equipment.tuner import Tuner
from logger.inbox import Inbox
from logger.settings import missing_hamlib
from logger.signals import Signal
from logger.storage import Logbook, events
from resources.common.text import joined, say
from rigctl import Gate, Partner, Policy, RadioConfig, RadioStatus, TxState

OVERLAP_BANNER_SECONDS = 30


class Radios:
    """Owns the gate. Whatever it keys, refuses or notices goes into the journal."""

    def __init__(
        self,
        logbook: Logbook,
        equipment: Equipment,
        clock: Clock,
        banners: Banners,
        inbox: Inbox,
        partner: Partner | None = None,
    ) -> None:
        self.events: Signal[[rigctl.Event]] = Signal()
        self.numbers = tuple(equipment.radios)
        self._real = {n: r for n, r in equipment.radios.items() if isinstance(r, RadioConfig)}
        self._manual = {n: radio for n, radio in self._real.items() if not radio.has_cat}
        self._logbook, self._clock, self._banners = logbook, clock, banners
        self.gate = Gate(
            list(equipment.radios.values()),
            policy=equipment.settings.interlock,
            on_event=inbox.to(self._on_event),
            ban=self.ban,
            otrsp=equipment.settings.otrsp,
            time_limit=equipment.settings.time_limit,
            partner=partner,
            first_radio=equipment.pc,
        )
        self.status = self.gate.status()
        self.remote: RadioStatus | None = None
        """The other PC's radio, while the link reports it."""
        self.test_tickets: set[int] = set()
        """The transmit test's messages, which the journal marks as such."""
        self._tuners = {
            n: Tuner(n, equipment.transverters(n), self.gate, logbook, banners)
            for n in self.numbers
        }
        self._heard: set[int] = set()
        self._keyed_on: dict[int, int] = {}
        """The frequency on which each radio went on the air."""
        self._degraded: str | None = None
        self._stop: str | None = None

    def start(self) -> None:
        self.gate.start()
        for radio in self.numbers:
            if not self._logbook.state.in_service.get(radio, True):
                self.gate.set_in_service(radio, False)
        # A radio with CAT is never retuned at the start.
        for radio in self._manual:
            self._tuners[radio].tell_the_gate()
        self._take_status(self.gate.status())
        self.tick()

    def tick(self) -> None:
        self.gate.heartbeat()
        until = self.stopped_until
        stop = None
        if until:
            stop = say("Stopped by the referee until {time}", time=f"{until:%H:%M:%S}")
        if stop != self._stop:
            self._stop = stop
            self.gate.block(stop)
            self._banners.show("stop", stop)

    def ban(self, radio: int, frequency: int, text: str) -> str | None:
        """Runs on the gate's thread too, so it reads only what is immutable."""
        return self._logbook.contest.transmit_ban(self._clock.now(), frequency, text)

    def radio(self, number: int) -> RadioStatus | None:
        """Radio 1 or 2, on either PC; None if there is none or the link is down."""
        if number in self.numbers:
            return self.status.radio(number)
        return self.remote if self.remote and self.remote.number == number else None

    def on_air(self, number: int) -> bool:
        radio = self.radio(number)
        return radio is not None and radio.state is TxState.TRANSMITTING

    def by_hand(self, radio: int) -> bool:
        """Whether the operator keys this radio: it has no keyer, or was not found at all.

        One that is still connecting, or has fallen silent, is expected back.
        """
        if radio in self._manual:
            return self._manual[radio].keyer == "cat"
        return radio not in self._heard and self.status.radio(radio).problem is not None

    def is_barred(self, radio: int) -> bool:
        """Whether the gate would still refuse this radio once the other has finished."""
        own, other = self.status.radio(radio), self.radio(3 - radio)
        return bool(
            own.state in (TxState.UNKNOWN, TxState.OUT_OF_SERVICE)
            or (other and other.state is TxState.UNKNOWN)
            or self.stopped_until
            or self.ban(radio, self.frequency(radio), "")
        )

    def will_refuse(self, radio: int) -> bool:
        """The desk uses this to plan a step; only the gate decides."""
        taken = self.status.policy is Policy.FIRST and self.on_air(3 - radio)
        return taken or self.is_barred(radio)

    def keep_dials(self, earlier: "Radios") -> None:
        """After a change of settings, keep the frequencies typed for unreadable radios."""
        for radio in self._tuners.keys() & earlier._tuners.keys():
            self._tuners[radio].continue_from(earlier._tuners[radio])

    def tuner(self, radio: int) -> Tuner:
        return self._tuners[radio]

    def frequency(self, radio: int) -> int:
        """Where the radio really transmits: as last read, or as typed while it cannot be read."""
        return self._tuners[radio].frequency

    def listening_frequency(self, radio: int) -> int:
        """The dial, which differs from `frequency` in split."""
        return self._tuners[radio].listening_frequency

    def mode(self, radio: int) -> Mode:
        return self._tuners[radio].mode

    def transverter(self, radio: int) -> Band | None:
        """The band of the transverter that is in use."""
        return self._tuners[radio].transverter

    def tune(self, radio: int, frequency: int) -> None:
        """Go to a real frequency, through its band's transverter if the radio has one."""
        self._tuners[radio].tune(frequency)

    def set_split(self, radio: int, frequency: int | None) -> None:
        self._tuners[radio].set_split(frequency)

    def set_mode(self, radio: int, mode: Mode) -> None:
        self._tuners[radio].set_mode(mode)

    def set_in_service(self, radio: int, *, in_service: bool) -> None:
        """The operator vouches that a radio which cannot be read is not transmitting."""
        self._logbook.commit(events.ServiceChanged(radio, in_service))
        self.gate.set_in_service(radio, in_service)

    @property
    def stopped_until(self) -> datetime | None:
        stop = self._logbook.state.stop
        return stop.until if stop and self._clock.now() < stop.until else None

    def start_referee_stop(self, clause: str = "") -> None:
        minutes = self._logbook.contest.rules.referee.stop_minutes
        if not minutes:
            raise InputError(say("This contest's rules have no referee's stop"))
        until = self._clock.now() + timedelta(minutes=minutes)
        self._logbook.commit(events.RefereeStop(until, clause))
        self.tick()

    def note_overlap(self, started: float, seconds: float) -> None:
        """`started` is a monotonic time."""
        overlap = events.Overlap(self._clock.at(started), round(seconds, 3))
        self._logbook.note(overlap)
        self.warn_of(overlap)

    def warn_of(self, overlap: events.Overlap) -> None:
        self._banners.flash(
            say("Two signals at once for {seconds} s", seconds=f"{overlap.seconds:.2f}"),
            Severity.ALARM,
            key="overlap",
            seconds=OVERLAP_BANNER_SECONDS,
        )

    def _on_event(self, event: rigctl.Event) -> None:
        note = self._logbook.note
        match event:
            case rigctl.StatusChanged():
                self._take_status(event.status)
            case rigctl.Started():
                self._keyed_on[event.radio] = self._tuners[event.radio].real(event.frequency_hz)
            case rigctl.Ended():
                self._note_transmission(event)
            case rigctl.Refused(cancelled=False):
                note(events.Refusal(event.radio, event.text, event.reason))
                self._banners.flash(
                    say("Radio {radio} did not send: {why}", radio=event.radio, why=event.reason)
                )
            case rigctl.Declined():
                self._banners.flash(event.reason)
            case rigctl.Overlap():
                self.note_overlap(event.started, event.seconds)
            case rigctl.Problem() | rigctl.Recovered():
                cleared = isinstance(event, rigctl.Recovered)
                note(events.Incident(event.text, event.radio or 0, cleared))
                # A lasting fault of a radio is in its status, and has a lasting banner.
                if not cleared:
                    self._banners.flash(event.text, Severity.ALARM, key=("problem", event.radio))
                else:
                    self._banners.show(("problem", event.radio), None)
        self.events.emit(event)

    def _take_status(self, status: rigctl.Status) -> None:
        self.status = status
        unheard = (radio for n, radio in self._real.items() if n not in self._heard)
        self._banners.show("hamlib", missing_hamlib(unheard))
        for radio in status.radios:
            self._banners.show(("radio", radio.number), radio.problem)
            # A model that cannot report its PTT still reports its dial.
            answers = radio.state in (TxState.RECEIVING, TxState.TRANSMITTING)
            is_read = answers and radio.number not in self._manual
            if is_read:
                self._heard.add(radio.number)
            self._tuners[radio.number].follow(radio if is_read else None)
        self._note_interlock()

    def _note_interlock(self) -> None:
        degraded = joined("\n", self.status.degraded)
        if degraded != self._degraded:
            self._degraded = degraded
            self._logbook.note(events.InterlockChanged(degraded))

    def _note_transmission(self, ended: rigctl.Ended) -> None:
        self._logbook.note(
            events.Transmission(
                ended.radio,
                self._clock.at(ended.started),
                round(ended.at - ended.started, 3),
                self._keyed_on.pop(ended.radio, 0) or self.frequency(ended.radio),
                ended.text,
                self.status.radio(ended.radio).power_watts,
                ended.foreign,
                ended.aborted,
                ended.ticket in self.test_tickets,
            )
        )
        if ended.reason:
            self._banners.flash(
                say("Radio {radio} was stopped: {why}", radio=ended.radio, why=ended.reason)
            )
