"""Where a track's sound comes from."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import deque
from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Samples: TypeAlias = "NDArray[np.float32]"

_MOST_UNREAD_PUSHES = 2000


@dataclass(frozen=True)
class DeviceSource:
    """One channel of a sound input; `name` is a device's name or an unambiguous part of it."""

    name: str
    channel: int = 0


@dataclass(frozen=True)
class TciSource:
    """A SunSDR's first receiver; `name` is its TCI server's `host:port`."""

    name: str


class FeedSource:
    """A track that the program supplies, such as the other PC's radio."""

    def __init__(self) -> None:
        self._pushed: deque[tuple[Samples | bytes, datetime]] = deque(maxlen=_MOST_UNREAD_PUSHES)

    def push(self, samples: Samples | bytes, at: datetime) -> None:
        """Add mono 16 kHz samples: floats, or 16-bit little-endian bytes.

        `at` is when the first of them was captured, by the receiving recorder's clock.
        """
        if at.tzinfo is None:
            raise ValueError("the capture time needs a time zone")
        self._pushed.append((samples, at))

    def drain(self) -> list[tuple[Samples | bytes, datetime]]:
        """Hand everything pushed so far to the recorder."""
        return [self._pushed.popleft() for _ in range(len(self._pushed))]


class GeneratedSource(ABC):
    """A track that is computed as time passes."""

    @abstractmethod
    def read(self, count: int) -> Samples:
        """The next `count` mono samples at 16 kHz."""


Source: TypeAlias = DeviceSource | TciSource | FeedSource | GeneratedSource
