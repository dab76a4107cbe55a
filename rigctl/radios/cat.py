"""The one interface behind which real, simulated and manual radios stand."""

import functools
from abc import ABC, abstractmethod
from dataclasses import dataclass, replace

from resources.common.text import say
from rigctl.config import RigError


class CatError(RigError):
    """The radio did not answer, so a command may or may not have been obeyed."""


class RejectedError(CatError):
    """The radio or Hamlib answered that it will not do this."""


class UnsupportedError(RejectedError):
    """Hamlib cannot do this with this model."""


class GarbledError(CatError):
    """Something came, but not the answer."""


class DisconnectedError(CatError):
    """The connection to rigctld or the TCI server is gone."""


@dataclass(frozen=True, slots=True)
class Dial:
    """What a radio is set to."""

    frequency: int | None = None
    tx_frequency: int | None = None
    mode: str = ""
    split: bool = False
    power: int | None = None
    wpm: int | None = None
    transverter: bool = False
    """The frequencies include a transverter's offset."""
    rit: int = 0
    """How far the receiver is off ``frequency``, which never includes it."""


class Cat(ABC):
    """Calls block, raise ``CatError``, and are made by one thread at a time."""

    dial = Dial()
    sends_cw = True
    piece = 24
    """The most characters that one CW command takes."""
    splits_words = True
    """Two CW commands in a row are sent with no word space between them."""
    can_stop = True
    cw_delay = 0.0
    """How long after ``send_cw`` has returned the radio may start."""
    cw_lead = 0.0
    """How long the radio is on the air before the first element of a text."""
    lag = 0.0
    """How old the answer of ``transmitting`` may be."""
    blind = False
    """The transmit state cannot be read, so ``transmitting`` is always false."""
    infallible = False
    """A stop needs no checking, because the radio is simulated."""

    @abstractmethod
    def transmitting(self) -> bool: ...

    def still_transmitting(self) -> bool:
        """The same while the radio has the turn, when the quickest question is the best."""
        return self.transmitting()

    @abstractmethod
    def set_ptt(self, on: bool, *, data: bool = False) -> None:
        """With ``data`` the radio takes its audio from the USB or rear input."""

    @abstractmethod
    def send_cw(self, text: str) -> None: ...

    @abstractmethod
    def stop_cw(self) -> None: ...

    def refresh(self, *, keyed: bool = False) -> None:  # noqa: B027
        """Read the next part of the dial. While ``keyed``, only what takes a single exchange."""

    def close(self) -> None:  # noqa: B027
        """Drop the connection."""

    def tune(self, frequency: int) -> None:
        tx = self.dial.tx_frequency if self.dial.split else frequency
        self.dial = replace(self.dial, frequency=frequency, tx_frequency=tx)

    def set_split(self, frequency: int | None) -> None:
        """Transmit there in the present mode; with ``None``, where the radio receives."""
        tx = frequency or self.dial.frequency
        self.dial = replace(self.dial, split=bool(frequency), tx_frequency=tx)

    def read_rit(self) -> int:
        """0 while RIT is off."""
        return self.dial.rit

    def set_rit(self, hz: int) -> None:
        """Switch RIT on, at this offset."""
        self.dial = replace(self.dial, rit=hz)

    def xit_is_on(self) -> bool:
        """Whether RIT's offset moves the transmitter too."""
        return False

    def set_mode(self, mode: str) -> None:
        self.dial = replace(self.dial, mode=mode)

    def set_speed(self, wpm: int) -> None:
        """Afterwards ``dial.wpm`` is the speed that the radio really took."""
        self.dial = replace(self.dial, wpm=wpm)

    def unkey(self) -> None:
        """Try every way of stopping. Only a later read says whether it worked."""
        for step in (functools.partial(self.set_ptt, False), self.stop_cw):
            try:
                step()
            except DisconnectedError:
                raise
            except CatError:
                continue


class RemoteCat(Cat):
    """A real radio, reached through another program."""

    timeout = 1.0
    """How long an answer is awaited: long enough for a change of band."""
    hamlib = ""
    """The version, where that program is Hamlib's."""

    @property
    def longest_reading(self) -> float:
        """A reading of PTT that takes longer cannot be trusted."""
        return self.timeout * 0.95

    @abstractmethod
    def prepare(self) -> None:
        """Make sure that readings are fresh, find out what the radio can tell, and read it."""

    def check_cache(self) -> None:
        """Find ``lag`` again after a timeout."""


class ManualCat(Cat):
    """No CAT: the dial is what the operator typed, and receiving is taken on trust."""

    dial = Dial(mode="CW")
    blind = True
    sends_cw = False

    def transmitting(self) -> bool:
        return False

    def set_ptt(self, on: bool, *, data: bool = False) -> None:
        """VOX or the operator keys the radio."""

    def send_cw(self, text: str) -> None:
        raise RejectedError(say("A radio without CAT needs a WinKeyer or a keying line for CW"))

    def stop_cw(self) -> None:
        """Nothing was started."""

    def set_rit(self, hz: int) -> None:
        raise RejectedError(say("RIT needs CAT"))
