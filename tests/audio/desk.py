"""What the audio tests share: a recorder on a hand-turned clock, and outside decoders."""

import subprocess
from datetime import UTC, datetime, timedelta

import numpy as np
import soundfile

from audio import RATE, AlarmRaised, GeneratedSource, Recorder, read_clip
from tests.support.pulse import pitch
from tests.support.waiting import wait_until

START = datetime(2027, 7, 17, 7, tzinfo=UTC)


def at(seconds):
    return START + timedelta(seconds=seconds)


def wait_for(condition):
    return wait_until(condition, 60, pause=0.01)


def sine(hertz, seconds, level=0.3, rate=RATE):
    phase = 2 * np.pi * hertz * np.arange(round(seconds * rate)) / rate
    return (level * np.sin(phase)).astype(np.float32)


def breaks(samples, hertz, rate=RATE):
    """How many samples of a steady tone do not follow from their neighbours."""
    expected = 2 * np.cos(2 * np.pi * hertz / rate) * samples[1:-1]
    return int(np.count_nonzero(np.abs(samples[2:] + samples[:-2] - expected) > 0.005))


def pitches(path, start, seconds=0.5):
    """The tone on each track to the nearest 10 Hz, or 0 for silence."""
    tracks = read_clip(path, start, seconds).samples.T
    return tuple(round(pitch(t, RATE), -1) if np.abs(t).max() > 0.01 else 0 for t in tracks)


def kinds(recorder):
    return {(alarm.kind, alarm.radio) for alarm in recorder.status().alarms}


def decoded_lengths(path):
    """The samples per track by three decoders, none of which may complain."""
    lengths = {}
    for command in (
        ["ffmpeg", "-v", "error", "-xerror", "-i", path, "-f", "s16le", "-"],
        ["mpg123", "--no-resync", "-s", path],
    ):
        result = subprocess.run(command, capture_output=True, check=True, stdin=subprocess.DEVNULL)
        complaints = result.stderr.lower()
        assert not any(word in complaints for word in (b"error", b"note:", b"warning", b"invalid"))
        lengths[command[0]] = len(result.stdout) // 4
    lengths["libsndfile"] = len(soundfile.read(path, dtype="int16")[0])
    assert soundfile.info(path).frames == lengths["libsndfile"]
    return lengths


class Tone(GeneratedSource):
    def __init__(self, hertz, level=0.3):
        self.hertz, self.level, self.read_so_far = hertz, level, 0

    def read(self, count):
        index = self.read_so_far + np.arange(count)
        self.read_so_far += count
        wave = self.level * np.sin(2 * np.pi * self.hertz * index / RATE)
        return wave.clip(-1, 1).astype(np.float32)


class Desk:
    def __init__(self, sources=None, *, start=0.0):
        self.seconds = 0.0
        self.offset = start
        self.events = []
        self._readings = 0
        self.recorder = Recorder(
            [Tone(600), Tone(900)] if sources is None else sources,
            on_event=self.events.append,
            clock=lambda: at(self.seconds + self.offset),
            monotonic=self._monotonic,
        )
        self.recorder.open()

    def _monotonic(self):
        self._readings += 1
        return self.seconds

    def run(self, seconds):
        """Let time pass, and wait until the recorder has looked at the clock some more."""
        self.seconds += seconds
        readings = self._readings
        wait_for(lambda: self._readings >= readings + 6)

    def run_until(self, condition):
        wait_for(lambda: self.run(1) or condition())

    def record(self, path, seconds):
        self.recorder.record(path)
        self.run(0)
        self.run(seconds)
        self.recorder.close()
        return self

    def of(self, kind):
        return [event for event in self.events if isinstance(event, kind)]

    def raised(self):
        return [(event.alarm.kind, event.alarm.radio) for event in self.of(AlarmRaised)]
