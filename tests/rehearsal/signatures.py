"""A chord for each QSO: put into its radio's sound, and found again through ffmpeg."""

import subprocess
import tempfile
from contextlib import contextmanager
from datetime import timedelta

import numpy as np

from audio import RATE, GeneratedSource

_BASE = 12
# Three tones spell a number, a digit each.
_PITCHES = np.array([[low + 40 * digit for digit in range(_BASE)] for low in (500, 1100, 1700)])
_LEVEL = 0.15
_HEARD_RATE = 8000
WINDOW = 0.25
CAPACITY = _BASE ** len(_PITCHES)


class Receiver(GeneratedSource):
    """Band noise, and the chord of whoever is calling, placed by the true time `now()`."""

    def __init__(self, radio, now):
        self._now = now
        self._noise = np.random.default_rng(radio).normal(0, 0.01, 7 * RATE).astype(np.float32)
        self._made = 0
        self._origin = None
        self._chords = []

    def begin(self, number):
        digits = [number // _BASE**place % _BASE for place in range(len(_PITCHES))]
        phases = np.outer(_PITCHES[range(len(digits)), digits], np.arange(RATE) * 2 * np.pi / RATE)
        second = (_LEVEL * np.sin(phases).sum(axis=0)).astype(np.float32)
        self._chords.append([second, self._now(), None])

    def end(self, until):
        self._chords[-1][2] = until

    def read(self, count):
        first, self._made = self._made, self._made + count
        # Each reading comes a little late, so the earliest estimate is the best.
        origin = self._now() - timedelta(seconds=self._made / RATE)
        self._origin = min(origin, self._origin or origin)
        places = np.arange(first, self._made)
        samples = self._noise[places % len(self._noise)]
        for second, since, until in self._chords[-20:]:
            low = max(0, self._index(since) - first)
            high = max(0, self._index(until) - first) if until else count
            samples[low:high] += second[places[low:high] % RATE]
        return samples

    def _index(self, time):
        return round((time - self._origin).total_seconds() * RATE)


class Decoded:
    def __init__(self, frames):
        self._frames = frames
        self.seconds = len(frames) / _HEARD_RATE

    def number_at(self, radio, seconds):
        """The number that sounds for WINDOW from this position, if any does."""
        first, count = max(0, round(seconds * _HEARD_RATE)), round(WINDOW * _HEARD_RATE)
        samples = self._frames[first : first + count, radio - 1] / 2**15
        spectrum = np.abs(np.fft.rfft(samples, count)) * 2 / count
        levels = spectrum[np.rint(_PITCHES * WINDOW).astype(int)]
        if levels.max(axis=1).min() < _LEVEL / 3:
            return None
        return sum(int(digit) * _BASE**place for place, digit in enumerate(levels.argmax(axis=1)))


@contextmanager
def decoded(path):
    """Fails on any frame that ffmpeg finds fault with."""
    command = ["ffmpeg", "-nostdin", "-v", "error", "-xerror", "-i", path]
    with tempfile.TemporaryFile() as raw:
        subprocess.run(
            [*command, "-ar", str(_HEARD_RATE), "-f", "s16le", "-"], stdout=raw, check=True
        )
        yield Decoded(np.memmap(raw, "<i2", "r").reshape(-1, 2))
