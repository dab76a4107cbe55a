"""The recorder: wires sources, alarms, headphones and the file together."""

import logging
import threading
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from pathlib import Path

from audio.clocks import RATE, SampleClock, steady, utc_now
from audio.devices import DeviceProcess
from audio.events import AlarmKind, AlarmRaised, Event, Status
from audio.pcm import peak, to_pcm
from audio.recording.alarms import StandingAlarms
from audio.recording.drift import TrackPiece
from audio.recording.headphones import Headphones
from audio.recording.inputs import connect, reopen_moved
from audio.recording.mixer import STEP_SECONDS, Mixer, StereoBlock
from audio.recording.signal_checks import SignalChecks
from audio.recording.tci_input import TciInput
from audio.recording.writer import Writer
from audio.sources import Source
from audio.storage import PcmBlock
from resources.common.text import say

_METER_FALL = 0.8
_TAP_SAMPLES = RATE // 10
_SLEEP_SECONDS = 60
_SIGNS_OF_A_MOVED_STREAM = (AlarmKind.IDENTICAL_TRACKS, AlarmKind.DEAD_TRACK)

_log = logging.getLogger(__name__)


class _Tap:
    """Passes a track on in batches so long that the receiver sees a lost one as a gap."""

    def __init__(self, callback: Callable[[bytes, datetime], None], clock: SampleClock) -> None:
        self._callback = callback
        self._clock = clock
        self._start = self._end = 0
        self._pcm = b""

    def add(self, piece: TrackPiece) -> None:
        if piece.start != self._end:
            self._pass_on()
            self._start = piece.start
        self._pcm += to_pcm(piece.samples)
        self._end = piece.end
        if self._end - self._start >= _TAP_SAMPLES:
            self._pass_on()

    def _pass_on(self) -> None:
        pcm, at = self._pcm, self._clock.epoch.time_of(self._start)
        self._pcm, self._start = b"", self._end
        try:
            if pcm:
                self._callback(pcm, at)
        except Exception:
            _log.exception("a tap failed")


class Recorder:
    """Records one or two radios into one stereo file, radio 1 left and radio 2 right.

    Only `close` waits, and no fault of a device or disk is raised: it becomes an alarm, and the
    recorder keeps trying. `on_event` is called from the recorder's threads and must be quick.
    `clock` may step at any time. To run faster than real time, speed `monotonic` up with it.
    """

    def __init__(
        self,
        sources: Sequence[Source | None],
        *,
        on_event: Callable[[Event], None],
        clock: Callable[[], datetime] = utc_now,
        headphones: str | None = None,
        monotonic: Callable[[], float] = steady,
    ) -> None:
        if len(sources) > 2:
            raise ValueError("a recording has at most two tracks")
        self._on_event = on_event
        self._clock = SampleClock(clock, monotonic)
        self._radios = tuple(radio for radio, source in enumerate(sources, 1) if source is not None)
        self._alarms = StandingAlarms(self._emit)
        self._checks = SignalChecks(self._radios, self._alarms)
        self._writer = Writer(self._radios, self._alarms, self._emit)
        self._inputs, self._captures = connect(sources, self._clock)
        self._headphones = Headphones(headphones, self._alarms) if headphones else None
        self._devices: list[DeviceProcess | TciInput] = [
            *self._captures,
            *(each for each in self._inputs if isinstance(each, TciInput)),
            *([self._headphones.process] if self._headphones else []),
        ]
        self._taps: dict[int, _Tap | None] = {}
        self._levels = [0.0, 0.0]
        self._path_changes: deque[tuple[int, Path | None]] = deque()
        self._path: Path | None = None
        self._lock = threading.Lock()
        self._closing = threading.Event()
        self._thread: threading.Thread | None = None

    def open(self) -> None:
        """Begin capture, meters, alarms and the headphone feed, without writing."""
        with self._lock:
            if self._thread is not None or self._closing.is_set():
                return
            start = self._clock.now()
            self._thread = threading.Thread(
                target=self._run, args=(start,), name="mixer", daemon=True
            )
            for device in self._devices:
                device.start()
            self._writer.start()
            self._thread.start()

    def record(self, path: Path) -> None:
        """Start the file, or go on with it if it exists. Its suffix chooses MP3 or WAV."""
        self._path = path
        self._path_changes.append((0, path))
        self.open()

    def stop(self) -> None:
        """End the file once the sound up to this moment is in it. Capture goes on."""
        self._path_changes.append((self._clock.now(), None))

    def close(self) -> None:
        """Finish the file and release the devices, for good."""
        with self._lock:
            self._closing.set()
        if self._thread is not None:
            self._thread.join()
            for device in self._devices:
                device.close()
            self._writer.close()
        # soxr reports every resampler that is still alive when Python exits.
        self._inputs, self._captures, self._devices, self._headphones = [], [], [], None
        self._levels = [0.0, 0.0]
        for alarm in self._alarms.current:
            self._alarms.clear(alarm.kind, alarm.radio)

    def status(self) -> Status:
        left, right = self._levels
        writer = self._writer
        return Status(
            writer.recording, self._path, writer.seconds, (left, right), self._alarms.current
        )

    def set_transmitting(self, radio: int, transmitting: bool) -> None:
        self._checks.set_transmitting(radio, self._clock.now(), transmitting)

    def mute_in_headphones(self, radio: int | None) -> None:
        """Silence one radio in the live feed, or none. The recording keeps both."""
        if headphones := self._headphones:
            headphones.muted = radio

    def tap(self, radio: int, callback: Callable[[bytes, datetime], None] | None) -> None:
        """Pass a track on as it arrives, in the form that `FeedSource.push` takes."""
        self._taps[radio] = _Tap(callback, self._clock) if callback else None

    def _run(self, start: int) -> None:
        mixer = Mixer(self._inputs, start, self._on_piece)
        awake, closing = steady(), False
        if not self._radios:
            self._alarms.show(AlarmKind.NO_SOURCE, say("No sound input is chosen for recording"))
        while not closing:
            closing = self._closing.wait(STEP_SECONDS)
            try:
                now = self._clock.now()
                before, awake = awake, steady()
                if awake - before > _SLEEP_SECONDS:
                    self._clock.reset_epoch()
                    now = self._clock.now()
                    mixer.skip_to(now)
                self._clock.follow_utc()
                self._levels = [level * _METER_FALL for level in self._levels]
                self._apply_path_changes(mixer.cursor)
                self._pass_blocks(mixer.step(now))
            except Exception:
                _log.exception("mixing failed")
        self._pass_blocks(mixer.finish())

    def _apply_path_changes(self, cursor: int) -> None:
        while self._path_changes and self._path_changes[0][0] <= cursor:
            self._writer.set_path(self._path_changes.popleft()[1])

    def _pass_blocks(self, blocks: Iterable[StereoBlock]) -> None:
        for block in blocks:
            pcm = to_pcm(block.frames)
            self._writer.put(PcmBlock(block.start, pcm, block.missing, self._clock.epoch))
            self._checks.check(block)

    def _on_piece(self, radio: int, piece: TrackPiece) -> None:
        self._levels[radio - 1] = max(self._levels[radio - 1], peak(piece.samples))
        if self._headphones is not None:
            self._headphones.play(radio, piece.samples)
        if tap := self._taps.get(radio):
            tap.add(piece)

    def _emit(self, event: Event) -> None:
        if isinstance(event, AlarmRaised) and event.alarm.kind in _SIGNS_OF_A_MOVED_STREAM:
            reopen_moved(self._captures)
        try:
            self._on_event(event)
        except Exception:
            _log.exception("an event listener failed")
