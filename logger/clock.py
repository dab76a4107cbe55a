"""The contest's time: the PC's clock, corrected to the judges' time signal."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta


def _system_utc() -> datetime:
    return datetime.now(UTC)


@dataclass
class Clock:
    """Safe to read from any thread. A rehearsal replaces both sources with faster ones."""

    system: Callable[[], datetime] = _system_utc
    monotonic: Callable[[], float] = time.monotonic
    offset: float = 0.0

    def now(self) -> datetime:
        return self.system() + timedelta(seconds=self.offset)

    def at(self, instant: float) -> datetime:
        """The time of a past reading of `time.monotonic`, as devices report them."""
        return self.now() - timedelta(seconds=time.monotonic() - instant)
