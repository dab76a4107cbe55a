"""The voice keyer's output in practice."""

from collections.abc import Callable
from threading import Lock, Timer
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from audio import Clip, SimulatedReceiver


class SimulatedSpeaker:
    """A message is heard in the simulated receiver, as a transmitter's monitor would give it."""

    fault: str | None = None

    def __init__(self, receiver: "SimulatedReceiver") -> None:
        self._receiver = receiver
        self._lock = Lock()
        self._playing: tuple[Timer, Callable[[str | None], None]] | None = None

    def play(self, clip: "Clip", on_finished: Callable[[str | None], None]) -> None:
        self.stop()
        timer: Timer = Timer(self._receiver.play(clip), lambda: self._finish(timer))
        timer.daemon = True
        self._playing = timer, on_finished
        timer.start()

    def stop(self) -> None:
        if playing := self._playing:
            self._receiver.stop_sidetone()
            self._finish(playing[0])

    def close(self) -> None:
        self.stop()

    def _finish(self, timer: Timer) -> None:
        with self._lock:
            playing = self._playing
            if playing is None or playing[0] is not timer:
                return
            self._playing = None
        timer.cancel()
        playing[1](None)
