"""What the gate tells its owner. Times are ``time.monotonic()``."""

from dataclasses import dataclass
from enum import StrEnum

from rigctl.config import Policy


class TxState(StrEnum):
    """Whether a radio is on the air. To the interlock, ``UNKNOWN`` counts as transmitting."""

    RECEIVING = "receiving"
    TRANSMITTING = "transmitting"
    UNKNOWN = "unknown"
    OUT_OF_SERVICE = "out-of-service"


@dataclass(frozen=True, slots=True)
class RadioStatus:
    """One radio as last read; ``text`` is the message that it is sending."""

    number: int
    state: TxState = TxState.UNKNOWN
    frequency_hz: int | None = None
    tx_frequency_hz: int | None = None
    mode: str = ""
    split: bool = False
    power_watts: int | None = None
    """The radio's power setting, not a measurement."""
    wpm: int = 30
    text: str = ""
    foreign: bool = False
    """Transmitting, but not keyed by the gate."""
    verified: bool = True
    """False where the state cannot be read back: a manual radio, or an old model."""
    problem: str | None = None
    transverter: bool = False
    """A transverter is in use. The frequencies are the real ones either way."""
    can_send_cw: bool = True
    """False where CW is to go by CAT and the radio has no such keyer."""
    rit_hz: int = 0
    """Kenwood and Elecraft report it; for others it is as of the last RIT command."""


@dataclass(frozen=True, slots=True)
class RadioDetails:
    """What is known of a radio once it has answered. ``hamlib`` is empty with TCI."""

    hamlib: str
    sends_cw: bool
    stops_cw: bool
    wpm: int | None
    first_wpm: int | None
    """The speed of the radio's keyer before Efir first set it."""


@dataclass(frozen=True, slots=True)
class PttReading:
    """One read-back as the radio gave it. The radio looked between the two times."""

    asked: float
    answered: float
    transmitting: bool


@dataclass(frozen=True, slots=True)
class Status:
    """The radios and the interlock. ``overlap`` is true while both are on the air."""

    radios: tuple[RadioStatus, ...]
    policy: Policy = Policy.FIRST
    degraded: tuple[str, ...] = ()
    """Why the interlock is not fully armed."""
    blocked: str | None = None
    overlap: bool = False
    simulated: bool = False

    @property
    def armed(self) -> bool:
        return not self.degraded

    def radio(self, number: int) -> RadioStatus:
        return {radio.number: radio for radio in self.radios}[number]


@dataclass(frozen=True, slots=True)
class StatusChanged:
    """``Gate.status`` has a new answer."""

    at: float
    status: Status


@dataclass(frozen=True, slots=True)
class Started:
    """A radio went on the air. For a hold, audio may start. A foreign one has ticket 0."""

    at: float
    ticket: int
    radio: int
    text: str
    frequency_hz: int = 0
    voice: bool = False
    foreign: bool = False


@dataclass(frozen=True, slots=True)
class Ended:
    """``text`` is what really went out; ``reason`` says why the gate cut it short."""

    at: float
    ticket: int
    radio: int
    text: str
    started: float
    voice: bool = False
    foreign: bool = False
    aborted: bool = False
    reason: str | None = None


@dataclass(frozen=True, slots=True)
class Refused:
    """Nothing of this message was sent. ``cancelled`` marks the operator's own Esc."""

    at: float
    ticket: int
    radio: int
    text: str
    reason: str
    expired: bool = False
    cancelled: bool = False


@dataclass(frozen=True, slots=True)
class Amended:
    """``text`` is what the message now is: the old one if the correction came too late.

    For a ticket that has already ended, ``radio`` is 0 and ``text`` is empty.
    """

    at: float
    ticket: int
    radio: int
    text: str
    accepted: bool


@dataclass(frozen=True, slots=True)
class Overlap:
    """Both radios were on the air."""

    at: float
    started: float
    seconds: float


@dataclass(frozen=True, slots=True)
class Problem:
    """A device or the watchdog failed. It is reported once, until it has ``Recovered``."""

    at: float
    radio: int | None
    text: str


@dataclass(frozen=True, slots=True)
class Recovered:
    """A ``Problem`` is over."""

    at: float
    radio: int | None
    text: str


@dataclass(frozen=True, slots=True)
class Declined:
    """A radio did not take a split or a change of RIT. Its status shows how it stands."""

    at: float
    radio: int
    reason: str


Event = (
    StatusChanged | Started | Ended | Refused | Amended | Overlap | Problem | Recovered | Declined
)
"""Whatever ``on_event`` may be given. Later versions may add kinds."""
