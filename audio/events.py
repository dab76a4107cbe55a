"""What a recorder reports. Radios are numbered 1 (left) and 2 (right)."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import TypeAlias


class AlarmKind(StrEnum):
    NO_SOURCE = "no-source"
    DEVICE_LOST = "device-lost"
    DEAD_TRACK = "dead-track"
    CLIPPING = "clipping"
    IDENTICAL_TRACKS = "identical-tracks"
    NO_MONITOR = "no-monitor"
    LOW_DISK = "low-disk"
    DISK_FULL = "disk-full"
    WRITE_FAILED = "write-failed"
    SECOND_RECORDER = "second-recorder"
    FOREIGN_FILE = "foreign-file"
    HEADPHONES_LOST = "headphones-lost"


@dataclass(frozen=True)
class Alarm:
    kind: AlarmKind
    radio: int | None
    message: str


@dataclass(frozen=True)
class Status:
    """`recording` is true only while audio reaches the file; `levels` are peaks from 0 to 1."""

    recording: bool = False
    path: Path | None = None
    seconds: float = 0.0
    levels: tuple[float, float] = (0.0, 0.0)
    alarms: tuple[Alarm, ...] = ()


@dataclass(frozen=True)
class Started:
    path: Path
    at: datetime
    position: float
    resumed: bool


@dataclass(frozen=True)
class Stopped:
    path: Path
    at: datetime
    position: float


@dataclass(frozen=True)
class Outage:
    """A time with no audio from one radio, or from any when `radio` is None."""

    radio: int | None
    start: datetime
    end: datetime
    cause: str

    @property
    def seconds(self) -> float:
        return (self.end - self.start).total_seconds()


@dataclass(frozen=True)
class AlarmRaised:
    alarm: Alarm


@dataclass(frozen=True)
class AlarmCleared:
    alarm: Alarm


Event: TypeAlias = Started | Stopped | Outage | AlarmRaised | AlarmCleared
