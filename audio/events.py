"""What a recorder reports. Radios are numbered 1 (left) and 2 (right)."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import TypeAlias


class AlarmKind(StrEnum):
    """What an alarm is about."""

    NO_SOURCE = "no-source"
    DEVICE_LOST = "device-lost"
    DEAD_TRACK = "dead-track"
    CLIPPING = "clipping"
    IDENTICAL_TRACKS = "identical-tracks"
    NO_MONITOR = "no-monitor"
    LOW_DISK = "low-disk"
    DISK_FULL = "disk-full"
    WRITE_FAILED = "write-failed"
    FALLING_BEHIND = "falling-behind"
    SECOND_RECORDER = "second-recorder"
    FOREIGN_FILE = "foreign-file"
    HEADPHONES_LOST = "headphones-lost"


@dataclass(frozen=True)
class Alarm:
    """A standing fault of one radio's track, or of the recording when `radio` is None."""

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
    """Audio is reaching the file, from `position` seconds into it."""

    path: Path
    at: datetime
    position: float
    resumed: bool


@dataclass(frozen=True)
class Stopped:
    """The file was finished on purpose, `position` seconds long."""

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
    """An alarm has begun."""

    alarm: Alarm


@dataclass(frozen=True)
class AlarmCleared:
    """An alarm's cause has gone, or the recorder has closed."""

    alarm: Alarm


Event: TypeAlias = Started | Stopped | Outage | AlarmRaised | AlarmCleared
