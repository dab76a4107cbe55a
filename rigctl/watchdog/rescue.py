"""The watchdog process: it unkeys the radios when Efir dies, hangs or outstays its permit.

Efir keeps moving a deadline forward. When that passes, or Efir's pipe closes, the watchdog
unkeys every radio, reads it back, ends Efir's rigctlds and exits.
"""

import contextlib
import math
import os
import queue
import signal
import threading
import time
from pathlib import Path

import msgspec

from resources.common.children import Note, Parent
from rigctl.config import RadioConfig, RigError
from rigctl.radios import DisconnectedError, RemoteCat
from rigctl.radios.connecting import attach, connect
from rigctl.radios.hamlib import Server, prefer_rigctld

_TRY_FOR = 15.0
_ATTEMPTS = 3
# A radio in full break-in reads as receiving between elements, so one reading is not enough.
_QUIET = 0.3
_QUIET_READINGS = 4


class WatchedRadio:
    """One radio in the watchdog's care."""

    def __init__(self, note: Note) -> None:
        self._config = msgspec.convert(note["config"], RadioConfig)
        self._address = note["address"][0], note["address"][1]
        self._pid: int | None = note["pid"]
        self._cat: RemoteCat | None = None
        self._own: Server | None = None

    def attach(self) -> None:
        """Connect while all is well: a new client makes rigctld question the radio first."""
        with contextlib.suppress(RigError):
            self._cat = self._cat or attach(self._address, self._config)

    def release(self) -> None:
        if self._cat:
            self._cat.close()

    def rescue(self, keyed: bool, port_holder: int | None) -> None:
        deadline = time.monotonic() + _TRY_FOR
        self.attach()
        done = self._unkeyed()
        # Reopening a port can itself key a radio, so it is done only for the one with the turn.
        while keyed and not done and time.monotonic() < deadline:
            if self._cat is None:
                _kill(port_holder)
                port_holder = None
                self._reconnect()
            done = self._unkeyed()
        self._end_servers()

    def _reconnect(self) -> None:
        self._end_servers()
        # A killed process takes a moment to let go of the port.
        time.sleep(0.05)
        with contextlib.suppress(RigError):
            self._own = Server(self._config, rescuing=True)
            self._cat = connect(self._own, self._config)

    def _unkeyed(self) -> bool:
        """Unkey and read back. The connection is given up only if the last attempt fails too."""
        if self._cat is None:
            return False
        answers = False
        for attempt in range(1, _ATTEMPTS + 1):
            try:
                self._cat.unkey()
                # Nothing would show that a radio which cannot report its PTT has missed this.
                if self._cat.blind and attempt < _ATTEMPTS:
                    continue
                if self._stays_quiet(self._cat):
                    return True
                answers = True
            except DisconnectedError:
                answers = False
                break
            except RigError:
                # A slow radio may still be answering Efir's last question.
                answers = False
        if not answers:
            self.release()
            self._cat = None
        return False

    @staticmethod
    def _stays_quiet(cat: RemoteCat) -> bool:
        cat.check_cache()
        time.sleep(cat.lag + 0.03)
        until, readings = time.monotonic() + _QUIET, 0
        while not cat.transmitting():
            readings += 1
            if readings >= _QUIET_READINGS and time.monotonic() > until:
                return True
            time.sleep(0.01)
        return False

    def _end_servers(self) -> None:
        _kill(self._pid)
        self._pid = None
        if self._own:
            self._own.stop()


def _kill(pid: int | None) -> None:
    if pid:
        with contextlib.suppress(OSError):
            os.kill(pid, getattr(signal, "SIGKILL", signal.SIGTERM))


def watch() -> None:
    parent = Parent()
    parent.listen()
    radios: dict[int, WatchedRadio] = {}
    port_holders: dict[int, int | None] = {}
    until, keyed = math.inf, None
    parent.tell(ready=True)
    while True:
        try:
            note = parent.notes.get(timeout=min(max(until - time.monotonic(), 0), 1))
        except queue.Empty:
            if time.monotonic() < until:
                continue
            parent.tell(tripped=True)
            break
        if note is None:
            break
        if "until" in note:
            until, keyed = note["until"], note["keyed"]
        elif "holder" in note:
            port_holders[note["radio"]] = note["holder"]
        elif "connected" in note:
            number = note["radio"]
            arguments = parent, number, radios.get(number)
            threading.Thread(target=_attach, args=arguments, daemon=True).start()
        else:
            _update(radios, note)
    rescues = [
        threading.Thread(target=radio.rescue, args=(number == keyed, port_holders.get(number)))
        for number, radio in radios.items()
    ]
    for rescue in rescues:
        rescue.start()
    for rescue in rescues:
        rescue.join()


def _attach(parent: Parent, number: int, radio: WatchedRadio | None) -> None:
    if radio:
        radio.attach()
    parent.tell(attached=number)


def _update(radios: dict[int, WatchedRadio], note: Note) -> None:
    number = note["radio"]
    if number in radios:
        radios.pop(number).release()
    if "config" in note:
        prefer_rigctld(Path(note["rigctld"]) if note["rigctld"] else None)
        radios[number] = WatchedRadio(note)
