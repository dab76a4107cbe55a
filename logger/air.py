"""The station's side of the gate: the contest's bans in, the referee's evidence out."""

from datetime import datetime, timedelta

import rigctl
from exchange import InputError, Mode
from logger import events
from logger.banners import Banners, Severity
from logger.clock import Clock
from logger.equipment import Equipment
from logger.inbox import Inbox
from logger.logbook import Logbook
from logger.signals import Signal
from logger.text import say
from rigctl import Gate, Partner, Policy, RadioConfig, RadioStatus, TxState

_MODES = {
    "CW": Mode.CW,
    "USB": Mode.PH,
    "LSB": Mode.PH,
    "FM": Mode.FM,
    "AM": Mode.AM,
    "RTTY": Mode.RY,
    "DATA": Mode.DG,
}
_RIG_MODES = {Mode.CW: "CW", Mode.PH: "SSB", Mode.FM: "FM", Mode.AM: "AM", Mode.RY: "RTTY"}
OVERLAP_BANNER_SECONDS = 30


class Air:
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
        self.radios = tuple(equipment.radios)
        self._manual = {
            number: radio
            for number, radio in equipment.radios.items()
            if isinstance(radio, RadioConfig) and not radio.has_cat
        }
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
        self._dials = {radio: self._first_dial(radio) for radio in self.radios}
        self._heard: set[int] = set()
        self._started: dict[int, rigctl.Started] = {}
        self._degraded: str | None = None
        self._stop: str | None = None

    def start(self) -> None:
        self.gate.start()
        for radio in self.radios:
            if not self._logbook.state.in_service.get(radio, True):
                self.gate.set_in_service(radio, False)
        # The gate learns where a radio without CAT is from here alone. No other is ever retuned.
        for radio in self._manual:
            self.tune(radio, self.frequency(radio))
            self.set_mode(radio, self.mode(radio))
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
        if number in self.radios:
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
        """Whether the radio is refused for longer than the other one's turn."""
        own, other = self.status.radio(radio), self.radio(3 - radio)
        return bool(
            own.state in (TxState.UNKNOWN, TxState.OUT_OF_SERVICE)
            or (other and other.state is TxState.UNKNOWN)
            or self.stopped_until
            or self.ban(radio, self.frequency(radio), "")
        )

    def will_refuse(self, radio: int) -> bool:
        """A forecast for the desk's sake. The gate alone decides."""
        taken = self.status.policy is Policy.FIRST and self.on_air(3 - radio)
        return taken or self.is_barred(radio)

    def keep_dials(self, earlier: "Air") -> None:
        """What was typed for a radio that cannot be read outlives a change of settings."""
        self._dials |= {n: dial for n, dial in earlier._dials.items() if n in self._dials}

    def frequency(self, radio: int) -> int:
        """Where the radio transmits: as last read, or as typed while it cannot be read."""
        return self._dials[radio][0]

    def mode(self, radio: int) -> Mode:
        return self._dials[radio][1]

    def tune(self, radio: int, frequency: int) -> None:
        self.gate.tune(radio, frequency)
        if not self._is_read(radio):
            self._dials[radio] = frequency, self.mode(radio)

    def set_mode(self, radio: int, mode: Mode) -> None:
        self.gate.set_mode(radio, _RIG_MODES.get(mode, "SSB"))
        if not self._is_read(radio):
            self._dials[radio] = self.frequency(radio), mode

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

    def _is_read(self, number: int) -> bool:
        radio = self.status.radio(number)
        return radio.verified and radio.state in (TxState.RECEIVING, TxState.TRANSMITTING)

    def _first_dial(self, radio: int) -> tuple[int, Mode]:
        if last := self._logbook.last_qso(radio):
            return last.frequency, last.mode
        contest = self._logbook.contest
        return contest.bands[(radio - 1) % len(contest.bands)].nominal, contest.modes[0]

    def _on_event(self, event: rigctl.Event) -> None:
        note = self._logbook.note
        match event:
            case rigctl.StatusChanged():
                self._take_status(event.status)
            case rigctl.Started():
                self._started[event.radio] = event
            case rigctl.Ended():
                self._note_transmission(event)
            case rigctl.Refused(cancelled=False):
                note(events.Refusal(event.radio, event.text, event.reason))
                self._banners.flash(
                    say("Radio {radio} did not send: {why}", radio=event.radio, why=event.reason)
                )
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
        for radio in status.radios:
            self._banners.show(("radio", radio.number), radio.problem)
            if self._is_read(radio.number):
                self._heard.add(radio.number)
                frequency = radio.tx_frequency_hz or radio.frequency_hz
                self._dials[radio.number] = (
                    frequency or self.frequency(radio.number),
                    _MODES.get(radio.mode, self.mode(radio.number)),
                )
        self._note_interlock()

    def _note_interlock(self) -> None:
        degraded = "\n".join(self.status.degraded)
        if degraded != self._degraded:
            self._degraded = degraded
            self._logbook.note(events.InterlockChanged(degraded))

    def _note_transmission(self, ended: rigctl.Ended) -> None:
        started = self._started.pop(ended.radio, None)
        self._logbook.note(
            events.Transmission(
                ended.radio,
                self._clock.at(ended.started),
                round(ended.at - ended.started, 3),
                (started and started.frequency_hz) or self.frequency(ended.radio),
                ended.text,
                self.status.radio(ended.radio).power_watts,
                ended.foreign,
                ended.aborted,
            )
        )
        if ended.reason:
            self._banners.flash(
                say("Radio {radio} was stopped: {why}", radio=ended.radio, why=ended.reason)
            )
