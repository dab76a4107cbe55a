"""One radio's worker: it connects, polls, and lets keying overtake its polls."""

import contextlib
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from typing import Protocol

from resources.common.text import say
from rigctl import morse
from rigctl.config import RadioConfig, RigError
from rigctl.events import PttReading, RadioDetails
from rigctl.interlock import Sensed, Why, inputs
from rigctl.keyers import TxRequest
from rigctl.radios import (
    Cat,
    CatError,
    Dial,
    DisconnectedError,
    ManualCat,
    RejectedError,
    RemoteCat,
    SimulatedCat,
    SimulatedRadio,
    Transverter,
    real_dial,
)
from rigctl.radios.connecting import connect
from rigctl.radios.hamlib import Server
from rigctl.watchdog import Watchdog
from rigctl.workers.cw_watch import CwWatch
from rigctl.workers.offsets import RitSteps, SplitOrder
from rigctl.workers.schedule import PollSchedule, TurnRole, TurnView
from rigctl.workers.speed import KeyerSpeed
from rigctl.workers.turnstile import Turnstile

_REPEATED_UNKEYS = 2
_RETRY = 1.0
_RESTART_AFTER = 5.0
# A poll that is stuck in Hamlib does not keep the last reading valid.
_LOST_AFTER = 1.6
# Hamlib may need this many exchanges to set a frequency or a mode.
_MOST_EXCHANGES = 14
_SPLIT_EXCHANGES = 3 * _MOST_EXCHANGES
# After a timeout the late reply would be taken for the answer to the next question. So the
# line is left to drain, and then several answers in a row must be prompt.
_DRAIN = 0.4
_PROMPT_ANSWERS = 3


class Host(Protocol):
    """What the device threads need of the gate's."""

    @property
    def tickets(self) -> Iterator[int]: ...
    def submit(self, request: TxRequest) -> int: ...
    def feed(self, event: inputs.Input, reason: str | None = None) -> None: ...
    def read_back(self, reading: inputs.ReadBack) -> None: ...
    def trouble(self, radio: int | None, source: str, text: str | None) -> None: ...
    def declined(self, radio: int, reason: str) -> None: ...
    def may_open_cat(self, radio: int) -> bool: ...
    def quietly(self, radios: list[int]) -> contextlib.AbstractContextManager[bool]: ...


class RadioWorker:
    """Owns the connection on the radio's own thread, and lends it to keying by ``urgently``.

    Only the thread that has the line changes ``cw``, ``speed`` and the dial. Others pass in
    immutable values: the gate's thread ``turn``, the keying thread ``sending``, and any thread
    the operator's choices, of which the latest wins.
    """

    def __init__(
        self, number: int, source: RadioConfig | SimulatedRadio, host: Host, watchdog: Watchdog
    ) -> None:
        self.number = number
        self.config = source if isinstance(source, RadioConfig) else RadioConfig()
        self.cat: Cat | None = None
        if isinstance(source, SimulatedRadio):
            self.cat = SimulatedCat(source)
        elif not source.has_cat:
            self.cat = ManualCat()
        self.speed = KeyerSpeed(self.cat or ManualCat())
        self.verified = not (self.cat and self.cat.blind)
        self.sends_cw = self.cat is None or self.cat.sends_cw
        self._dial = self.cat.dial if self.cat else Dial()
        self._transverter: Transverter | None = None
        self.readings: deque[PttReading] = deque(maxlen=4000)
        self.wpm = source.wpm
        self._first_wpm: int | None = None
        self.tuning_to: int | None = None
        self._split_asked: SplitOrder | None = None
        self._split_approved: SplitOrder | None = None
        self._split_done: SplitOrder | None = None
        self._rit_steps = RitSteps()
        self.turn, self.sending = TurnView(), False
        self.cw = CwWatch()
        self.schedule = PollSchedule()
        self._paddle = False
        """A WinKeyer reports that its paddle is keying this radio."""
        self._heard = time.monotonic()
        self._allowance = 0.0
        """How much longer than a poll the command under way may take."""
        self._host, self._watchdog = host, watchdog
        self._server: Server | None = None
        self._pending_commands: dict[str, Callable[[Cat], None]] = {}
        self._answers_owed = 0
        self._drained_at = 0.0
        self._epoch = -1, 0.0
        self._turnstile = Turnstile()
        self._wake = threading.Event()
        self._closing = threading.Event()
        self._unkeys_owed = 0
        self._thread = threading.Thread(target=self._run, name=f"radio {number}", daemon=True)

    @property
    def dial(self) -> Dial:
        return real_dial(self._dial, self._transverter)

    def details(self) -> RadioDetails | None:
        cat = self.cat
        if not isinstance(cat, RemoteCat):
            return None
        stops_cw = cat.sends_cw and cat.can_stop
        return RadioDetails(cat.hamlib, cat.sends_cw, stops_cw, cat.dial.wpm, self._first_wpm)

    def is_lost(self, now: float) -> bool:
        return self.config.has_cat and now > self._allowance + self._heard + _LOST_AFTER

    def start(self) -> None:
        self._thread.start()

    def close(self) -> None:
        self._closing.set()
        self._wake.set()

    def join(self, timeout: float) -> None:
        self._thread.join(timeout + 4 * self.schedule.reply_seconds)
        if self._thread.is_alive() and self._watchdog.keyed != self.number:
            self._disconnect()

    @property
    def is_closed(self) -> bool:
        return self._closing.is_set()

    def poll_now(self) -> None:
        self._wake.set()

    def note_paddle(self, keyed: bool) -> None:
        self._paddle = keyed
        self._wake.set()

    def set_speed(self, wpm: int) -> None:
        self.wpm = min(max(wpm, morse.MIN_WPM), morse.MAX_WPM)
        self._wake.set()

    def select_transverter(self, transverter: Transverter | None) -> None:
        self._transverter = transverter

    def tune(self, frequency: int, dial_frequency: int) -> None:
        def command(cat: Cat) -> None:
            try:
                cat.tune(dial_frequency)
            finally:
                self._dial = cat.dial
                if self.tuning_to == frequency:
                    self.tuning_to = None

        if self.cat:
            self.tuning_to = frequency
            self._postpone("frequency", command)

    def set_mode(self, mode: str) -> None:
        def command(cat: Cat) -> None:
            hz = real_dial(cat.dial, self._transverter).frequency or 0
            lower = 0 < hz < 10_000_000 and not 5_000_000 < hz < 6_000_000
            cat.set_mode(mode if mode != "SSB" else "LSB" if lower else "USB")

        if self.cat:
            self._postpone("mode", command)

    @property
    def split_order(self) -> SplitOrder | None:
        """The latest order, until the radio has obeyed or declined it."""
        order = self._split_asked
        return None if order is self._split_done else order

    def set_split(self, frequency: int | None) -> None:
        if self.cat:
            self._split_asked = SplitOrder(frequency)
            self._wake.set()

    def approve_split(self) -> None:
        """The bans have seen the order, so the message about to be keyed may carry it out."""
        self._split_approved = self.split_order

    def change_rit(self, by: int | None) -> None:
        # The thread is not woken, so that a message sent by the same key press goes first.
        if self.cat:
            self._rit_steps.add(by)

    def _postpone(self, name: str, command: Callable[[Cat], None]) -> None:
        # Only the latest command of a kind is kept, so a slow radio builds no backlog.
        self._pending_commands[name] = command
        self._wake.set()

    def run_pending(self) -> None:
        """Before keying. Raises ``RejectedError`` if the radio declines a split."""
        self._run_commands()
        if order := self._split_approved:
            with self._using(urgent=True, exchanges=_SPLIT_EXCHANGES) as cat:
                self._split(order, cat)

    def _split(self, order: SplitOrder, cat: Cat) -> None:
        if order is not self._split_done:
            try:
                order.carry_out(cat, self._transverter)
            finally:
                self._dial, self._split_done = cat.dial, order

    def _set_offsets(self) -> None:
        """Only while the radio is at rest, so that keying and Esc do not wait behind these."""
        order = self.split_order
        if not (order or self._rit_steps) or not self._is_at_rest():
            return
        try:
            with self._using(urgent=False, exchanges=_SPLIT_EXCHANGES) as cat:
                # A message may have begun during the wait for the line.
                if not self._is_at_rest():
                    return
                if not order:
                    self._rit_steps.carry_out(cat)
                elif order is self.split_order:
                    self._split(order, cat)
        except RejectedError as error:
            self._host.declined(
                self.number, say("Radio {radio}: {cause}", radio=self.number, cause=error)
            )

    def _is_at_rest(self) -> bool:
        keyed = bool(self.readings) and self.readings[-1].transmitting
        return self.turn.role is TurnRole.IDLE and not keyed

    def _run_commands(self) -> None:
        for name in ("frequency", "mode"):
            if name in self._pending_commands:
                with contextlib.suppress(RejectedError), self.urgently() as cat:
                    self._pending_commands.pop(name, lambda cat: None)(cat)

    def urgently(self) -> contextlib.AbstractContextManager[Cat]:
        """The radio for one command, ahead of any poll that has not begun."""
        return self._using(urgent=True)

    @contextlib.contextmanager
    def _using(self, *, urgent: bool, exchanges: int = _MOST_EXCHANGES) -> Iterator[Cat]:
        with self._turnstile.enter(urgent=urgent):
            self._allowance = exchanges * self.schedule.reply_seconds
            try:
                if (cat := self.cat) is None:
                    raise DisconnectedError(say("No answer from the radio"))
                yield cat
                self._dial, self._heard = cat.dial, time.monotonic()
            except RejectedError:
                raise
            except CatError:
                self._distrust()
                raise
            finally:
                self._allowance = self.schedule.reply_seconds

    def _distrust(self) -> None:
        if self._unkeys_owed:
            self._unkeys_owed = _REPEATED_UNKEYS
        self._answers_owed, self._drained_at = _PROMPT_ANSWERS, time.monotonic() + _DRAIN
        self._host.read_back(inputs.ReadBack(self.number, 0, Sensed.UNKNOWN))

    def release_ptt(self) -> None:
        """Nothing would show that a radio which cannot report its PTT has missed the command.

        So it is repeated before the next polls, and only the last of them counts as a reading.
        """
        self._unkeys_owed = 0 if self.verified else _REPEATED_UNKEYS
        with self.urgently() as cat:
            cat.set_ptt(False)

    def read(self) -> bool:
        """Poll once and report it. True if the radio says that it transmits, or may."""
        if time.monotonic() < self._drained_at:
            return True
        with self._using(urgent=False, exchanges=3) as cat:
            # The epoch comes first: a message that ends after the check must not get this reading.
            epoch = self.turn.epoch
            if unkeying := bool(self._unkeys_owed) and not self.sending:
                cat.set_ptt(False)
            asked = time.monotonic()
            reading = PttReading(asked, *self._ask_ptt(cat, asked))
            self.readings.append(reading)
            self.schedule.polled(asked, reading.answered)
            if unkeying:
                self._unkeys_owed -= 1
                if self._unkeys_owed:
                    return True
            if self._answers_owed:
                self._answers_owed -= 1
                if self._answers_owed == 1 and isinstance(cat, RemoteCat):
                    cat.check_cache()
                return True
            self._dial, self._heard = cat.dial, reading.answered
            if cat.blind or cat.lag:
                self.cw.wait_blindly(asked)
            else:
                self.cw.see(reading)
            if epoch != self._epoch[0]:
                self._epoch = epoch, asked
            # Through a cache, only a reading asked late enough belongs to this epoch.
            epoch = epoch if asked >= self._epoch[1] + cat.lag else -1
            sensed = (
                Sensed.TX if reading.transmitting else Sensed.PAUSE if self.cw.busy else Sensed.RX
            )
            self._host.read_back(
                inputs.ReadBack(self.number, epoch, sensed, self.schedule.reply_seconds)
            )
        return reading.transmitting

    def _ask_ptt(self, cat: Cat, asked: float) -> tuple[float, bool]:
        ask = cat.still_transmitting if self.turn.role.has_turn else cat.transmitting
        sending, answered = ask() or self._paddle, time.monotonic()
        # An answer this late may have been got by asking again, and then another will follow.
        if isinstance(cat, RemoteCat) and answered - asked >= cat.longest_reading:
            raise CatError(say("The radio answers too slowly"))
        return answered, sending

    def _run(self) -> None:
        while not self._closing.is_set():
            try:
                if self.cat is None and not self._connect():
                    self._closing.wait(0.03)
                    continue
                self._poll_until_closed()
            except Exception as error:
                was_up, self.cat = self.cat, None
                self._distrust()
                self._report_silence(error)
                if was_up and not isinstance(was_up, RemoteCat):
                    self.cat = was_up
                elif was_up:
                    was_up.close()
                self._retire_server()
                self._closing.wait(0.05 if was_up else _RETRY)
        self._finish()

    def _connect(self) -> bool:
        if not self._host.may_open_cat(self.number):
            return False
        self._disconnect()
        self._server = server = Server(self.config)
        pid = server.process.pid if server.process else None
        self._watchdog.adopt(self.number, self.config, server.address, pid)
        cat = None
        try:
            cat = connect(server, self.config, self._closing.is_set)
            # A PTT left on by a program that died stays on until somebody takes it off.
            cat.unkey()
            if self.sending:
                # The unkey has cut what was going out, so the operator must hear of it.
                reason = say("Radio {radio} does not answer", radio=self.number)
                self._host.feed(inputs.Halt(Why.FAILED, self.number), reason)
            cat.prepare()
            self._first_wpm = self._first_wpm or cat.dial.wpm
            self.speed = KeyerSpeed(cat)
            if self.config.keyer == "cat":
                # A radio that ignores this command times out now, not during the first message.
                self.speed.bring_to(self.wpm)
        except CatError as error:
            if cat:
                cat.close()
            if pid and not isinstance(error, RejectedError):
                raise RigError(server.silence()) from error
            raise
        self._watchdog.connected(self.number)
        self.verified, self.sends_cw = not cat.blind, cat.sends_cw
        self._answers_owed, self._drained_at = 0, 0.0
        self.cat, self._dial, self._heard = cat, cat.dial, time.monotonic()
        return True

    def _poll_until_closed(self) -> None:
        while not self._closing.is_set():
            self._wake.clear()
            try:
                if self.schedule.may_poll(self.turn.role, time.monotonic()):
                    self.read()
                if not self._answers_owed:
                    self._use_spare_time()
            except DisconnectedError:
                raise
            except CatError as error:
                if isinstance(error, RejectedError):
                    self._distrust()
                # A USB port that was unplugged works again only when it is reopened.
                if time.monotonic() - self._heard > _RESTART_AFTER:
                    raise
                self._report_silence(error)
            pause = self.schedule.pause(self.turn.role, now := time.monotonic())
            self._wake.wait(max(pause, self._drained_at - now))

    def _use_spare_time(self) -> None:
        self._run_commands()
        self._set_offsets()
        role = self.turn.role
        if self.schedule.may_refresh(role, time.monotonic()):
            with self._using(urgent=False) as cat:
                asked = time.monotonic()
                cat.refresh(keyed=role.has_turn)
                self.schedule.refreshed(asked, time.monotonic())
        if self.config.keyer == "cat" and not (self.sending or self.cw.busy):
            self._match_speed()

    def _match_speed(self) -> None:
        if not self.speed.is_at(self.wpm):
            with self._using(urgent=False):
                if knob := self.speed.knob_turned_from(self.wpm):
                    self.wpm = knob
                if not self.sending:
                    self.speed.bring_to(self.wpm)

    def _report_silence(self, error: Exception) -> None:
        text = say("Radio {radio} does not answer: {cause}", radio=self.number, cause=error)
        self._host.trouble(self.number, "cat", text)

    def _retire_server(self) -> None:
        """End rigctld, but leave the radio in the watchdog's care if it may be keyed."""
        if server := self._server:
            # Ended first: were Efir killed in between, a rigctld that the watchdog had already
            # forgotten would hold the port for good.
            server.stop()
            if self._watchdog.keyed == self.number:
                self._watchdog.adopt(self.number, self.config, server.address, None)
            else:
                self._watchdog.forget(self.number)
            self._server = None

    def _disconnect(self) -> None:
        self._retire_server()
        self._pending_commands.clear()
        self._rit_steps.clear()
        self.tuning_to, self._split_done = None, self._split_asked

    def _finish(self) -> None:
        with contextlib.suppress(CatError), self.urgently() as cat:
            if not self._answers_owed or self._watchdog.keyed == self.number:
                cat.unkey()
            cat.close()
        if self._watchdog.keyed != self.number:
            self._disconnect()
            self._watchdog.forget(self.number)
