"""What the emulated devices share: a pty, and a transmitter that keeps its own record.

The record is the only judge of the interlock, so nothing here uses Efir's Morse timing.
"""

import os
import pty
import select
import tempfile
import threading
import time
import tty
from pathlib import Path

from rigctl import RadioConfig

# A letter's place in the Morse tree: left is a dot, right is a dash.
_TREE = "**ETIANMSURWDKGOHVF*L*PJBXCYZQ**54*3***2**+****16=/*****7***8*90"
SIGNS = {
    letter: f"{place:b}"[1:].replace("0", ".").replace("1", "-")
    for place, letter in enumerate(_TREE)
    if letter != "*"
} | {"?": "..--..", ".": ".-.-.-", ",": "--..--", "-": "-....-"}


def overlaps(first, second):
    """Every stretch of time in which both radios were on the air."""
    found, others, index = [], second.intervals(), 0
    for start, end in first.intervals():
        while index < len(others) and others[index][1] <= start:
            index += 1
        for other_start, other_end in others[index:]:
            if other_start >= end:
                break
            found.append((max(start, other_start), min(end, other_end)))
    return found


class PtyDevice:
    """A serial device. Subclasses implement ``feed`` and may implement ``tick``."""

    def __init__(self):
        self._master, self._slave = pty.openpty()
        tty.setraw(self._slave)
        os.set_blocking(self._master, False)
        # Pty numbers are reused, and a watchdog left by another test must not reach this device.
        self._folder = tempfile.TemporaryDirectory(prefix="efir-port-")
        self.port = str(Path(self._folder.name, "tty"))
        Path(self.port).symlink_to(os.ttyname(self._slave))
        self.lock = threading.RLock()
        self._closing = False
        self._thread = threading.Thread(target=self._serve, daemon=True)

    def __enter__(self):
        self._thread.start()
        return self

    def __exit__(self, *_):
        self._closing = True
        self._thread.join()
        self._folder.cleanup()
        os.close(self._master)
        os.close(self._slave)

    def write(self, data):
        # Like a real UART, it does not wait for a host that has stopped reading.
        if select.select([], [self._master], [], 0)[1]:
            os.write(self._master, data)

    def feed(self, data):
        raise NotImplementedError

    def tick(self):
        """Do what is due; return the seconds until the next thing is."""
        return 0.05

    def _serve(self):
        while not self._closing:
            with self.lock:
                pause = self.tick()
            if select.select([self._master], [], [], max(0, min(pause, 0.05)))[0]:
                data = os.read(self._master, 4096)
                with self.lock:
                    self.feed(data)


class CwBuffer:
    """A keyer's buffer as a timetable, so the record does not depend on thread scheduling."""

    def __init__(self):
        self.letters = []  # (character, start, end, [(down, up), ...])
        self.spans = []  # [start, end] of each unbroken run, gaps included
        self.free_at = 0.0

    def add(self, text, wpm, now):
        dot = 1.2 / wpm
        joined = now <= self.free_at and bool(self.spans)
        at = max(now, self.free_at)
        for character in text:
            start, marks = at, []
            for sign in SIGNS.get(character, ""):
                marks.append((at, at + dot * (1 if sign == "." else 3)))
                at = marks[-1][1] + dot
            at += dot * (2 if marks else 4)
            self.letters.append((character, start, marks[-1][1] if marks else at, marks))
            if marks and joined:
                self.spans[-1][1] = marks[-1][1]
            elif marks:
                self.spans.append([start, marks[-1][1]])
                joined = True
        self.free_at = at

    def stop(self, now):
        while self.letters and self.letters[-1][1] > now:
            self.letters.pop()
        if self.letters and self.letters[-1][2] > now:
            character, start, _, marks = self.letters.pop()
            self.letters.append((character, start, now, [(a, min(b, now)) for a, b in marks]))
        while self.spans and self.spans[-1][0] > now:
            self.spans.pop()
        if self.spans:
            self.spans[-1][1] = min(self.spans[-1][1], now)
        self.free_at = min(self.free_at, now)

    def sending(self, now):
        return any(start <= now < end for start, end in self.spans[-2:])

    def key_down(self, now):
        return any(a <= now < b for *_, marks in self.letters[-80:] for a, b in marks)

    def waiting(self, now):
        return sum(start > now for _, start, *_ in self.letters[-80:])


class EmulatedRadio(PtyDevice):
    """A transceiver. Subclasses give ``model``, ``terminator`` and ``obey``."""

    def __init__(self, frequency=14_025_000, mode="CW"):
        super().__init__()
        self.frequency = frequency
        self.tx_frequency = frequency
        self.mode = mode
        self.split = False
        self.power = 100
        self.wpm = 25
        self.messages = []
        self.commands = []  # (time, bytes) of all but the queries
        self.delay = 0.0  # before each command is obeyed and answered
        self.silent = False  # obeys, but does not answer
        self.deaf = False  # neither obeys nor answers
        self.unknown = ()  # the starts of frames that it ignores altogether
        self.drop_unkeys = 0
        self.drop_stops = 0  # stop commands that seem accepted but do nothing
        self.reject_stop = False
        self.qsk = False  # reports receive between CW elements
        self.cw = CwBuffer()
        self.jack = CwBuffer()  # an external keyer's CW
        self._held = {}  # source: since when
        self._released = []
        self._input = b""
        self._due = []

    def config(self, **keys):
        return RadioConfig(**{"model": self.model, "port": self.port, "baud": 115200} | keys)

    def key(self, source, down, at=None):
        with self.lock:
            at = at or time.monotonic()
            if down:
                self._held.setdefault(source, at)
            elif source in self._held:
                self._released.append((self._held.pop(source), at))

    def microphone(self, down):
        self.key("microphone", down)

    @property
    def ptt(self):
        return "cat" in self._held

    @property
    def on_air(self):
        with self.lock:
            now = time.monotonic()
            return bool(self._held) or self.cw.sending(now) or self.jack.sending(now)

    @property
    def reports_tx(self):
        if not self.qsk:
            return self.on_air
        now = time.monotonic()
        return bool(self._held) or self.cw.key_down(now) or self.jack.key_down(now)

    @property
    def text(self):
        """All CW so far, with a space wherever a listener would hear one."""
        with self.lock:
            now, heard, last = time.monotonic(), "", 0.0
            for character, start, end, marks in sorted(
                self.cw.letters + self.jack.letters, key=lambda letter: letter[1]
            ):
                if marks and start <= now:
                    dot = (marks[0][1] - start) / (1 if SIGNS[character][0] == "." else 3)
                    heard += " " * (start - last > 5 * max(dot, 0.02)) + character
                    last = end
            return heard.strip()

    def intervals(self):
        with self.lock:
            now = time.monotonic()
            spans = [*self._released, *((since, now) for since in self._held.values())]
            spans += [(a, min(b, now)) for a, b in self.cw.spans + self.jack.spans if a <= now]
        merged = []
        for start, end in sorted(spans):
            if merged and start <= merged[-1][1]:
                merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
            else:
                merged.append((start, end))
        return merged

    def send_cw(self, text):
        self.messages.append(text.strip())
        self.cw.add(text, self.wpm, time.monotonic())

    def stop_cw(self):
        """Return whether the radio says that it has stopped."""
        if self.reject_stop:
            return False
        if self.drop_stops:
            self.drop_stops -= 1
        else:
            self.cw.stop(time.monotonic())
        return True

    def set_ptt(self, down):
        if not down and self.drop_unkeys and "cat" in self._held:
            self.drop_unkeys -= 1
        else:
            self.key("cat", down)

    def feed(self, data):
        *frames, self._input = (self._input + data).split(self.terminator)
        now = time.monotonic()
        for frame in frames:
            if not self.deaf and not frame.startswith(self.unknown):
                self._due.append((now + self.delay, frame))

    def tick(self):
        while self._due and self._due[0][0] <= time.monotonic():
            reply = self.obey(self._due.pop(0)[1])
            if reply and not self.silent:
                self.write(reply)
        return self._due[0][0] - time.monotonic() if self._due else 0.05
