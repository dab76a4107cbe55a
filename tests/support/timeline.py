import time
from dataclasses import dataclass
from datetime import datetime, timedelta


@dataclass(frozen=True)
class Timeline:
    """Contest time `at` when `time.monotonic` reads `since`, running `speed` times too fast.

    Processes of one machine share that clock, so all that get one timeline agree, restarts too.
    """

    at: datetime
    since: float
    speed: float = 1.0

    @classmethod
    def from_now(cls, at, speed=1.0):
        return cls(at, time.monotonic(), speed)

    def monotonic(self):
        return (time.monotonic() - self.since) * self.speed

    def now(self):
        return self.at + timedelta(seconds=self.monotonic())
