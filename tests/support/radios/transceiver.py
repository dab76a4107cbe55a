"""What every emulated radio has: a dial, faults to switch on, and a record of its signal."""

import threading
import time

from tests.support.emulator import SIGNS, CwBuffer


class Transceiver:
    """Any setting or fault below may be given as a keyword, or assigned later."""

    speeds = range(4, 61)
    # What the real radio can do by CAT.
    sends_text = True
    stops_text = True
    tells_ptt = True
    tells_split = True
    has_rit = True

    def __init__(self, frequency=14_025_000, mode="CW", **settings):
        self.lock = threading.RLock()
        self.frequency = frequency  # VFO A
        self.tx_frequency = frequency  # VFO B
        self.mode = mode
        self.split = False
        self.tx_mode = "USB"  # VFO B's
        self.offset = 0  # one knob serves RIT and XIT
        self.rit_on = self.xit_on = False
        self.power = 100
        self.wpm = 25
        self.messages = []
        self.commands = []  # (when it was obeyed, bytes) of all but the queries
        self.arrivals = []  # the same commands, timed by their first byte
        self.stops = []  # when the first byte of each command to stop CW came
        self.delay = 0.0  # from a command's last byte until it is obeyed and answered
        self.silent = False  # obeys, but does not answer
        self.deaf = False  # neither obeys nor answers
        self.unknown = ()  # the starts of frames that it ignores altogether
        self.drop_unkeys = 0
        self.drop_stops = 0  # stop commands that seem accepted but do nothing
        self.reject_stop = False
        self.ignores_speed = False  # speed commands seem accepted but do nothing
        self.cw = CwBuffer()
        self.jack = CwBuffer()  # an external keyer's CW
        self._qsk, self._hang = False, 0.0
        self._held = {}  # source: since when
        self._released = []
        self._serving_since = 0.0
        for name, value in settings.items():
            assert hasattr(self, name), f"{type(self).__name__} has no setting {name}"
            setattr(self, name, value)

    @property
    def rit(self):
        return self.offset * self.rit_on

    @property
    def xit(self):
        return self.offset * self.xit_on

    @xit.setter
    def xit(self, hz):
        self.offset, self.xit_on = hz, bool(hz)

    def copy_vfo(self):
        self.tx_frequency, self.tx_mode = self.frequency, self.mode
        return True

    @property
    def qsk(self):
        """Full break-in: it reports receive between CW elements, and has no hang."""
        return self._qsk

    @qsk.setter
    def qsk(self, on):
        self._set_break_in(on, self._hang)

    @property
    def hang(self):
        """The semi break-in delay: it stays on the air, and says so, this long after CW."""
        return self._hang

    @hang.setter
    def hang(self, seconds):
        self._set_break_in(self._qsk, seconds)

    @property
    def stretch(self):
        """At 1.3, CW from its own keyer or one at its jack lasts 30% longer than it should."""
        return self.cw.stretch

    @stretch.setter
    def stretch(self, factor):
        self.cw.stretch = self.jack.stretch = factor

    def _set_break_in(self, qsk, hang):
        self._qsk, self._hang = qsk, hang
        self.cw.hang = self.jack.hang = 0.0 if qsk else hang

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
            spans += [(a, min(b, now)) for a, b in self.cw.keyed() + self.jack.keyed() if a <= now]
        merged = []
        for start, end in sorted(spans):
            if merged and start <= merged[-1][1]:
                merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
            else:
                merged.append((start, end))
        return merged

    @property
    def unsent(self):
        """The characters in its keyer's buffer that it has not begun."""
        return self.cw.waiting(time.monotonic())

    def send_cw(self, text):
        self.messages.append(text.strip())
        self.cw.add(text.upper(), self.wpm, time.monotonic())

    def stop_cw(self):
        """Return whether the radio says that it has stopped."""
        self.stops.append(self._serving_since)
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

    def set_speed(self, wpm):
        """Return whether the radio accepts this speed."""
        if wpm in self.speeds and not self.ignores_speed:
            self.wpm = wpm
        return wpm in self.speeds

    def record(self, command):
        self.commands.append((time.monotonic(), command))
        self.arrivals.append((self._serving_since, command))
