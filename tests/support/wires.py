"""A serial port's control lines, and an OTRSP box."""

import fcntl
import os
import struct
import termios
import time
from pathlib import Path
from unittest import mock

from tests.support.emulator import PtyDevice


class Wires(PtyDevice):
    """``Wires(dtr=radio)`` keys that radio from DTR. Enter it before the gate starts."""

    def __init__(self, **keyed):
        super().__init__()
        self.edges = {"dtr": [], "rts": []}  # (time, raised), changes only
        self._keyed = keyed
        self._input = b""
        self._inputs = 0
        paths = [str(Path(__file__).with_name("modem_lines")), os.environ.get("PYTHONPATH")]
        self._path = mock.patch.dict(os.environ, PYTHONPATH=os.pathsep.join(filter(None, paths)))
        self.switch("cts", False)

    def __enter__(self):
        self._path.start()
        return super().__enter__()

    def __exit__(self, *_):
        self._path.stop()
        super().__exit__()

    def switch(self, line, closed):
        bit = termios.TIOCM_CTS if line == "cts" else termios.TIOCM_DSR
        self._inputs = self._inputs | bit if closed else self._inputs & ~bit
        fcntl.ioctl(self._slave, termios.TIOCSWINSZ, struct.pack("4H", self._inputs, 1, 0, 0))

    def raised(self, line):
        return bool(self.edges[line]) and self.edges[line][-1][1]

    def pulses(self, line):
        times = [at for at, _ in self.edges[line]]
        return list(zip(times[::2], times[1::2], strict=False))

    def feed(self, data):
        *records, self._input = (self._input + data).split(b"\n")
        for record in records:
            line, state, at = record.decode().split()
            if (state == "1") != self.raised(line):
                self.edges[line].append((float(at), state == "1"))
                if line in self._keyed:
                    self._keyed[line].key(line, state == "1", float(at))


class So2rBox(PtyDevice):
    def __init__(self):
        super().__init__()
        self.commands = []  # (time, text)
        self._input = b""

    def feed(self, data):
        *lines, self._input = (self._input + data).split(b"\r")
        self.commands += [(time.monotonic(), line.decode()) for line in lines]
