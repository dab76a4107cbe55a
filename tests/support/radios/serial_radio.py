"""A transceiver on a CAT line, with the time that bytes take on it."""

import time
from collections import deque

from rigctl import RadioConfig
from tests.support.emulator import PtyDevice
from tests.support.radios.transceiver import Transceiver
from tests.support.radios.wire import Wire


class EmulatedRadio(Transceiver, PtyDevice):
    """Subclasses give ``model``, ``baud``, ``terminator`` and ``obey``."""

    stop_bits = 1

    def __init__(self, *dial, **settings):
        PtyDevice.__init__(self)
        self._from_host, self._to_host = Wire(), Wire()
        self._frame, self._frame_began = b"", 0.0
        self._due = deque()  # (when to obey, when its first byte came, frame)
        self._busy_until = 0.0
        Transceiver.__init__(self, *dial, **settings)

    def config(self, **keys):
        return RadioConfig(**{"model": self.model, "port": self.port, "baud": self.baud} | keys)

    def defer_commands(self, until):
        self._busy_until = until

    def complete(self, frame):
        return frame.endswith(self.terminator)

    def feed(self, data):
        self._from_host.put(data, self._byte_time, time.monotonic())

    def answer(self, data):
        self._to_host.put(data, self._byte_time, time.monotonic())

    def tick(self):
        for at, byte in self._from_host.take(time.monotonic()):
            self._receive(at, byte)
        while self._due and self._next_command <= time.monotonic():
            _, self._serving_since, frame = self._due.popleft()
            reply = self.obey(frame)
            if reply and not self.silent:
                self.answer(reply)
        if sent := self._to_host.take(time.monotonic()):
            self.write(bytes(byte for _, byte in sent))
        due = [self._from_host.due(), self._to_host.due(), self._due and self._next_command]
        return min((at - time.monotonic() for at in due if at), default=0.05)

    @property
    def _byte_time(self):
        return (9 + self.stop_bits) / self.baud

    @property
    def _next_command(self):
        return max(self._due[0][0], self._busy_until)

    def _receive(self, at, byte):
        if not self._frame:
            self._frame_began = at
        self._frame += bytes([byte])
        if self.complete(self._frame):
            frame, self._frame = self._frame.removesuffix(self.terminator), b""
            if not self.deaf and not frame.startswith(self.unknown):
                self._due.append((at + self.delay, self._frame_began, frame))
