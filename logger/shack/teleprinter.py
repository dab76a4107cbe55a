"""One radio's fldigi: it decodes all the time, and sounds only while the gate holds PTT."""

import threading
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from queue import Empty, SimpleQueue

from exchange import InputError
from logger.shack.fldigi import Fldigi
from logger.shack.paper import Line
from resources.common.text import say
from rigctl import Gate

_POLL_SECONDS = 0.1
_SENDING_POLL_SECONDS = 0.03
_RETRY_SECONDS = 1.0
_TURNING_SECONDS = 2.0
# At 45 baud a character takes 0.17 s, and as much again if it needs a shift.
_CHARACTER_SECONDS, _SPARE_SECONDS = 0.34, 5.0
_ENDLESS = say("it does not stop")


@dataclass
class _Message:
    text: str
    ticket: int = 0
    ptt_off: threading.Event = field(default_factory=threading.Event)

    @property
    def longest(self) -> float:
        return _SPARE_SECONDS + _CHARACTER_SECONDS * len(self.text)


class Teleprinter:
    """Its own thread talks to fldigi. `on_failure` is called there when a message is lost."""

    def __init__(
        self, radio: int, address: str, gate: Gate, on_failure: Callable[[str], object]
    ) -> None:
        self.modem: str | None = None
        """fldigi's name for its mode; None while it does not answer."""
        self.fault = ""
        self.printed: deque[Line] = deque(maxlen=1000)
        """For the owner to take."""
        self._radio, self._gate, self._on_failure = radio, gate, on_failure
        self._fldigi = Fldigi(address)
        self._wants_rtty = False
        self._keyed: SimpleQueue[_Message | None] = SimpleQueue()
        self._asking, self._closing = threading.Lock(), threading.Event()
        self._thread = threading.Thread(target=self._run, name="fldigi", daemon=True)
        self._thread.start()

    def send(self, text: str) -> int:
        """Ask the gate for a turn. PTT drops in time even if fldigi hangs."""
        message = _Message(text)
        with self._asking:
            message.ticket = self._gate.hold(
                self._radio,
                text,
                message.longest + 2 * _TURNING_SECONDS,
                on_ptt=partial(self._on_ptt, message),
            )
        return message.ticket

    def choose_rtty(self) -> None:
        self._wants_rtty = True

    def close(self) -> None:
        self._closing.set()
        self._keyed.put(None)
        self._thread.join(1.0)

    def _on_ptt(self, message: _Message, held: bool) -> None:
        if held:
            self._keyed.put(message)
        else:
            message.ptt_off.set()

    def _run(self) -> None:
        message = None
        while not self._closing.is_set():
            try:
                if message:
                    self._transmit(message)
                    message = None
                self._listen()
            except InputError as error:
                self.modem = None
                self.fault = say("fldigi of radio {radio}: {cause}", radio=self._radio, cause=error)
                if message and not message.ptt_off.is_set():
                    self._gate.abort(self._radio)
                    self._on_failure(self.fault)
            try:
                message = self._keyed.get(timeout=_RETRY_SECONDS if self.fault else _POLL_SECONDS)
            except Empty:
                message = None

    def _listen(self) -> None:
        fldigi = self._fldigi
        if self.modem is None:
            # It may have been left sending when it, or Efir, last failed.
            self._silence()
        if self._wants_rtty and fldigi.modem() != "RTTY":
            fldigi.choose_rtty()
        self._wants_rtty = False
        text, modem = fldigi.received(), fldigi.modem()
        # Many rules forbid a Morse decoder, so Efir is never one.
        if text and modem != "CW":
            self.printed.append(Line(text))
        self.modem, self.fault = modem, ""

    def _transmit(self, message: _Message) -> None:
        fldigi, ptt_off = self._fldigi, message.ptt_off
        self._silence()
        if ptt_off.is_set():
            return
        fldigi.send(message.text)
        self.printed.append(Line(message.text, is_own=True))
        _await(fldigi.is_sending, _TURNING_SECONDS, say("it does not start to send"))
        _await(lambda: ptt_off.is_set() or not fldigi.is_sending(), message.longest, _ENDLESS)
        if ptt_off.is_set():
            self._silence()
        else:
            with self._asking:
                self._gate.release(message.ticket)

    def _silence(self) -> None:
        def is_silent() -> bool:
            if sending := self._fldigi.is_sending():
                self._fldigi.abort()
            return not sending

        _await(is_silent, _TURNING_SECONDS, _ENDLESS)


def _await(condition: Callable[[], bool], seconds: float, otherwise: str) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise InputError(otherwise)
        time.sleep(_SENDING_POLL_SECONDS)
