"""Each kind of source as pieces of sound on the sample clock."""

import threading
from collections import deque
from collections.abc import Sequence
from itertools import groupby
from typing import Protocol

import numpy as np

from audio.clocks import RATE, SampleClock, steady
from audio.devices import (
    Device,
    DeviceProcess,
    Packet,
    PacketKind,
    channel_fault,
    check_source,
    is_hardware,
)
from audio.errors import AudioError
from audio.pcm import from_pcm
from audio.recording.drift import Arrival, DriftCorrector, TrackPiece
from audio.recording.tci_input import TciInput
from audio.sources import DeviceSource, FeedSource, GeneratedSource, Samples, Source, TciSource
from resources.common.text import say


class Input(Protocol):
    @property
    def fault(self) -> str | None:
        """Why nothing will come for now, if that is known."""

    @property
    def starting(self) -> bool:
        """Whether the first sound is still to come, and worth holding the start for."""

    @property
    def silence_cause(self) -> str:
        """The cause to give when sound is missing without a known fault."""

    def pull(self, since: int, now: int) -> list[TrackPiece]:
        """What has arrived. Sound before `since` is no longer wanted."""


def _usable(samples: Samples) -> Samples:
    """Replace NaN and infinity: after one of them the resampler gives nothing but NaN."""
    return np.nan_to_num(np.asarray(samples, np.float32).reshape(-1), posinf=1, neginf=-1)


class GeneratedInput:
    starting = False

    def __init__(self, source: GeneratedSource) -> None:
        self._source = source
        self.fault: str | None = None
        self.silence_cause = say("No sound is arriving")

    def pull(self, since: int, now: int) -> list[TrackPiece]:
        if now <= since:
            return []
        try:
            samples = _usable(self._source.read(now - since))
        except Exception as error:
            self.fault = say("The sound generator has failed: {cause}", cause=error)
            return []
        self.fault = None
        return [TrackPiece(since, samples)]


class FeedInput:
    starting = False
    fault = None

    def __init__(self, source: FeedSource, clock: SampleClock) -> None:
        self._source = source
        self._clock = clock
        self._corrector = DriftCorrector(RATE)
        self.silence_cause = say("No sound is arriving from the other PC")

    def pull(self, since: int, now: int) -> list[TrackPiece]:
        arrivals = []
        for pushed, at in self._source.drain():
            samples = from_pcm(pushed) if isinstance(pushed, bytes) else _usable(pushed)
            stamp = self._clock.epoch.index_of(at) + len(samples)
            # The other PC's clock may be ahead of ours, so the stamp is capped at now.
            arrivals.append(Arrival(samples, min(stamp, self._clock.now())))
        return self._corrector.feed(arrivals)


class DeviceInput:
    """One channel of a device."""

    def __init__(self, source: DeviceSource) -> None:
        self._source = source
        self._arrived: deque[tuple[Device, bytes, float]] = deque()
        self._device: Device | None = None
        self._corrector = DriftCorrector(RATE)
        self.fault: str | None = None
        self.starting = True
        self.silence_cause = say("Sound device “{name}” has stopped", name=source.name)

    def opened(self, device: Device) -> None:
        self.fault = channel_fault(self._source, device)

    def captured(self, device: Device, frames: bytes, stamp: float) -> None:
        if self.fault is None:
            self._arrived.append((device, frames, stamp))

    def pull(self, since: int, now: int) -> list[TrackPiece]:
        arrived = [self._arrived.popleft() for _ in range(len(self._arrived))]
        pieces = []
        for device, run in groupby(arrived, key=lambda item: item[0]):
            if device is not self._device:
                pieces += self._corrector.flush()
                self._device, self._corrector = device, DriftCorrector(device.rate)
            pieces += self._corrector.feed(
                Arrival(from_pcm(frames)[self._source.channel :: device.channels], stamp)
                for _, frames, stamp in run
            )
        if pieces:
            self.starting = False
        return pieces


class Capture:
    """An input device, opened once for all the tracks that use it."""

    def __init__(self, name: str, sources: Sequence[DeviceSource], clock: SampleClock) -> None:
        self._clock = clock
        self.inputs = [DeviceInput(source) for source in sources]
        channels = max(2, *(source.channel + 1 for source in sources))
        self.process = DeviceProcess(["input", name, str(channels)], self._on_packet)

    def _on_packet(self, packet: Packet) -> None:
        device = self.process.device
        if device is None:
            for track in self.inputs:
                track.fault = self.process.fault
        elif packet.kind is PacketKind.OPENED:
            for track in self.inputs:
                track.opened(device)
        elif packet.kind is PacketKind.CAPTURED:
            age = steady() - packet.value
            stamp = self._clock.now() - age * RATE
            for track in self.inputs:
                track.captured(device, packet.payload, stamp)


def connect(
    sources: Sequence[Source | None], clock: SampleClock
) -> tuple[list[Input | None], list[DeviceProcess]]:
    """An input for each source, and the processes, not yet started, that serve them."""
    devices = [source for source in sources if isinstance(source, DeviceSource)]
    captures = {
        name: Capture(name, [source for source in devices if source.name == name], clock)
        for name in {source.name for source in devices}
    }
    unused = {name: iter(capture.inputs) for name, capture in captures.items()}

    def input_for(source: Source | None) -> Input | None:
        if isinstance(source, DeviceSource):
            return next(unused[source.name])
        if isinstance(source, TciSource):
            return TciInput(source, clock)
        if isinstance(source, FeedSource):
            return FeedInput(source, clock)
        return None if source is None else GeneratedInput(source)

    return [input_for(each) for each in sources], [each.process for each in captures.values()]


def reopen_moved(processes: Sequence[DeviceProcess]) -> None:
    """Restart streams whose device has gone: PulseAudio quietly moves them to another one."""

    def check(process: DeviceProcess, name: str) -> None:
        try:
            check_source(DeviceSource(name))
        except AudioError:
            process.restart()

    for process in processes:
        device = process.device
        if device is not None and not is_hardware(device.name):
            threading.Thread(target=check, args=(process, device.name), daemon=True).start()
