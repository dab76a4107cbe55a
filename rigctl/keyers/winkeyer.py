"""The process that owns a WinKeyer, so that it is stopped even if Efir dies."""

import time

from rigctl.keyers import winkeyer_protocol as protocol
from rigctl.keyers.device import Device, open_port
from rigctl.process import Note
from rigctl.text import say

_OPEN_ATTEMPTS = 4
_IDLE_CHECK = 1.0


class WinKeyer(Device):
    def __init__(self) -> None:
        super().__init__()
        self._session = protocol.Session(time.monotonic())
        self._cut = False
        self._paddle = False

    def open(self, order: Note) -> str:
        # DTR powers a serial WinKeyer; it keys nothing.
        self.port = open_port(order["port"], 1200, dtr=True, stopbits=2)
        self.port.timeout = 0.5
        for _ in range(_OPEN_ATTEMPTS):
            self.port.write(protocol.NULL * 3 + protocol.OPEN)
            # Status and pot bytes may come first; a version has neither top bit.
            while (reply := self.port.read(1)) and reply[0] & 0xC0:
                pass
            if reply:
                self.port.timeout = 0
                self.port.write(protocol.SETUP)
                time.sleep(len(protocol.SETUP) * protocol.BYTE_TIME)
                self._session = protocol.Session(time.monotonic())
                return say("WinKeyer version {version}", version=reply[0])
        self.port.close()
        raise TimeoutError(say("No WinKeyer answers"))

    def set_line(self, order: Note) -> None:
        """Point the idle keyer, and so its paddle, at a radio."""
        if not self.job:
            self.port.write(self._session.select(order["output"], order["wpm"], time.monotonic()))

    def begin(self, job: Note) -> None:
        now = time.monotonic()
        self._cut = False
        self.port.write(self._session.select(job["output"], job["wpm"], now))
        self._session.begin(now)

    def halt(self) -> None:
        self.port.write(self._session.clear(time.monotonic()))
        self._cut = True
        self.letters = self.letters[: self.taken]

    def leave(self) -> None:
        self.port.write(protocol.CLEAR + protocol.CLOSE)
        time.sleep(4 * protocol.BYTE_TIME)

    def step(self) -> float:
        session, now = self._session, time.monotonic()
        session.receive(self.port.read(64), now)
        if session.pot:
            self.parent.tell(pot=session.pot)
            session.pot = None
        paddle = session.break_in or (session.busy and not self.job)
        if paddle != self._paddle:
            self._paddle = paddle
            self.parent.tell(paddle=paddle)
        if session.silent(now):
            self.port.write(protocol.CLEAR)
            raise TimeoutError(say("No WinKeyer answers"))
        if self.job:
            self._feed(now)
        else:
            self.port.write(session.ask(now, _IDLE_CHECK))
        return 0.002 if self.job else 0.01

    def _feed(self, now: float) -> None:
        session = self._session
        if session.break_in:
            # The keyer has dropped the message for the paddle.
            self.finish(sum(start <= now for start in session.starts), cut=True)
        elif self.taken < len(self.letters) and not self._cut:
            if session.wants_letter(now):
                self.port.write(session.letter(*self.letters[self.taken], now))
                self.taken += 1
        elif session.finished(now):
            self.finish(len(session.starts), cut=self._cut)
        else:
            self.port.write(session.ask(now))
