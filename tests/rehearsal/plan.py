"""What is rehearsed: the contest, who calls when, and what a PC reports of it."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from string import ascii_uppercase

START = datetime(2027, 7, 17, 7, 0, tzinfo=UTC)
# CW takes real time however fast the clock runs, so the codes are the shortest in Morse.
ENVELOPE = {"EET": "R55AA", "ETE": "R56BB", "TEE": "R57CC", "EIE": "R58DD"}
OPERATORS = "UA3AZY", "UA3AZZ"
KHZ = {1: (14025, 21025), 2: (7025, 28025)}

_PREFIXES = ("RA3", 29), ("DL1", 28), ("UA9", 30), ("G4", 27), ("JA1", 45), ("OH2", 18), ("K1", 8)
# Leaves the end of the period for catching up after the faults.
_BUSY_SHARE = 0.96


@dataclass(frozen=True)
class Caller:
    """`number` is his QSO's signature in the audio."""

    number: int
    radio: int
    due: datetime
    khz: int
    call: str
    zone: int


@dataclass(frozen=True)
class Plan:
    """`outage` is the real seconds for which the cable stays out, or a PC dead."""

    qsos: int = 1300
    tour_minutes: int = 120
    speed: float = 32
    outage: float = 8

    @property
    def period(self):
        return timedelta(minutes=self.tour_minutes * len(ENVELOPE))

    @property
    def end(self):
        return START + self.period

    def callers(self):
        """They come in pairs, one to each radio, so that the PCs always contend for the turn."""
        # Being odd, it sends a station's next QSO to the other radio, so none is a dupe.
        stations = self.qsos // 2 | 1
        for number in range(self.qsos):
            radio, station = number % 2 + 1, number % stations
            share = _BUSY_SHARE * (number - number % 2) / self.qsos
            suffix, kind = divmod(station, len(_PREFIXES))
            prefix, zone = _PREFIXES[kind]
            call = f"{prefix}B{ascii_uppercase[suffix // 26]}{ascii_uppercase[suffix % 26]}"
            khz = KHZ[radio][int(share * 2 * len(ENVELOPE)) % 2]
            yield Caller(number, radio, START + self.period * share, khz, call, zone)


@dataclass(frozen=True)
class Answered:
    """He has had the exchange and given his; Enter is about to be pressed."""

    caller: Caller
    monotonic: float
    time: datetime


@dataclass(frozen=True)
class Logged:
    """Efir has shown the QSO as logged at `time`; its signature sounds on to `until`."""

    caller: Caller
    time: datetime
    until: datetime


@dataclass(frozen=True)
class State:
    armed: bool
    in_step: bool
    banners: tuple[str, ...]
