"""The interlock's inputs and commands."""

from enum import Enum, auto
from typing import NamedTuple


class Air(Enum):
    RX = auto()
    TX = auto()
    PAUSE = auto()
    """Receiving, but so soon after a foreign signal that it may be a gap in it."""
    UNKNOWN = auto()


class Why(Enum):
    BANNED = auto()
    BLOCKED = auto()
    BUSY = auto()
    CANCELLED = auto()
    DENIED = auto()
    DISPLACED = auto()
    EXPIRED = auto()
    FAILED = auto()
    FOREIGN = auto()
    FULL = auto()
    OTHER_UNKNOWN = auto()
    OUT_OF_SERVICE = auto()
    PERMIT = auto()
    RELEASED = auto()
    STUCK = auto()
    TIME_LIMIT = auto()
    UNGUARDED = auto()
    UNKNOWN = auto()


class Request(NamedTuple):
    radio: int
    ticket: int


class Halt(NamedTuple):
    """Stop and drop everything, or only what belongs to one radio or ticket."""

    why: Why
    radio: int | None = None
    ticket: int | None = None


class Reading(NamedTuple):
    radio: int
    epoch: int
    air: Air


class Done(NamedTuple):
    """The keyer has finished a Key or Stop, well or badly, and will key nothing more."""

    radio: int
    epoch: int
    tail: bool = True
    """Whether the radio may stay on by itself for a while, as it does after CW."""


class Service(NamedTuple):
    radio: int
    in_service: bool


class Block(NamedTuple):
    blocked: bool


class Ready(NamedTuple):
    """Whether a watchdog stands by and no port is being opened."""

    ready: bool


class Permit(NamedTuple):
    until: float


class Key(NamedTuple):
    radio: int
    epoch: int
    ticket: int


class Stop(NamedTuple):
    radio: int
    epoch: int
    why: Why


class Drop(NamedTuple):
    ticket: int
    why: Why


Input = Request | Halt | Reading | Done | Service | Block | Ready | Permit
Command = Key | Stop | Drop
