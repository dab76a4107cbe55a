"""A SunSDR's receiver as pieces of sound on the sample clock."""

import threading
from collections import deque

from audio.clocks import RATE, SampleClock
from audio.devices import tci
from audio.errors import AudioError
from audio.recording.drift import Arrival, DriftCorrector, TrackPiece
from audio.sources import TciSource
from resources.common.text import cause_of

_RETRY_SECONDS = 0.5
# Half a minute of the usual blocks. A server that floods must not fill the memory.
_MOST_UNREAD = 1500


class TciInput:
    """Its own thread keeps the connection, from `start` until `close`."""

    def __init__(self, source: TciSource, clock: SampleClock) -> None:
        self._source, self._clock = source, clock
        self._arrived: deque[tuple[int, Arrival]] = deque(maxlen=_MOST_UNREAD)
        self._corrector = DriftCorrector(RATE)
        self._closing = threading.Event()
        self.fault: str | None = None
        self.starting = True
        self.silence_cause = tci.silence_of(source)

    def start(self) -> None:
        threading.Thread(target=self._keep_listening, name="TCI sound", daemon=True).start()

    def close(self) -> None:
        self._closing.set()
        # The thread may outlive this call, and must not keep a resampler alive at exit.
        self._corrector.flush()

    def pull(self, since: int, now: int) -> list[TrackPiece]:
        pieces = []
        for rate, arrival in [self._arrived.popleft() for _ in range(len(self._arrived))]:
            if rate != self._corrector.rate:
                pieces += self._corrector.flush()
                self._corrector = DriftCorrector(rate)
            pieces += self._corrector.feed([arrival])
        self.starting = self.starting and not pieces
        return pieces

    def _keep_listening(self) -> None:
        while not self._closing.is_set():
            try:
                for rate, samples in tci.blocks(self._source, self._closing.is_set):
                    self.fault = None
                    self._arrived.append((rate, Arrival(samples, self._clock.now())))
            except AudioError as error:
                self.fault = cause_of(error)
            self._closing.wait(_RETRY_SECONDS)
