"""Writes down when the interlock was running, so that a silent journal proves nothing."""

import time
from datetime import timedelta

from logger.air import Air
from logger.clock import Clock
from logger.events import Watched
from logger.logbook import Logbook

STRETCH = timedelta(seconds=15)
"""The most watching that a crash can leave unproven."""

_ASLEEP_SECONDS = 10
_STEP_SECONDS = 2


class Watch:
    """A service of the station. Each stretch begins exactly where the last one ended."""

    def __init__(self, logbook: Logbook, air: Air, clock: Clock) -> None:
        self._logbook, self._air, self._clock = logbook, air, clock
        self._degraded = "\n".join(air.status.degraded)
        self._start = self._end = clock.now()
        self._steady, self._real = clock.monotonic(), time.monotonic()
        # A weakness can come and go between two ticks.
        air.events.connect(lambda _: self.tick())

    def tick(self) -> None:
        now, steady, real = self._clock.now(), self._clock.monotonic(), time.monotonic()
        step = (now - self._end).total_seconds() - (steady - self._steady)
        if abs(step) > _STEP_SECONDS or real - self._real > _ASLEEP_SECONDS:
            # The PC slept or its clock jumped: nobody watched the time in between.
            self._write()
            self._start = now
        self._end, self._steady, self._real = now, steady, real
        degraded = "\n".join(self._air.status.degraded)
        if degraded != self._degraded or now - self._start >= STRETCH:
            self._write()
            self._degraded = degraded

    def close(self) -> None:
        self.tick()
        self._write()

    def _write(self) -> None:
        if self._end > self._start:
            self._logbook.note(Watched(self._start, self._end, self._air.radios, self._degraded))
        self._start = self._end
