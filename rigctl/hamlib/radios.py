"""A radio behind rigctld: Hamlib's own commands, or Kenwood's where those are unsafe."""

import contextlib
import itertools
import re
import time
from collections.abc import Callable
from dataclasses import replace

from rigctl.cat import Cat, CatError, DisconnectedError, RejectedError, UnsupportedError
from rigctl.hamlib.client import Client
from rigctl.text import say

_YAESU, _KENWOOD = 1, 2
# TS-590S, TS-590SG, TS-990S and TS-890S stop on KY0; TS-2000 and TS-480 only share the format.
_STOPS_ON_KY0 = (2031, 2037, 2039, 2041)
_PADDED_KY = (*_STOPS_ON_KY0, 2014, 2028)
_MODES = {"CWR": "CW", "RTTYR": "RTTY", "WFM": "FM", "FMN": "FM"}
_KENWOOD_MODES = dict(
    zip("12345679", ("LSB", "USB", "CW", "FM", "AM", "RTTY", "CW", "RTTY"), strict=True)
)
_IF = re.compile(r"IF(\d{11}).{5}([-+ ]\d{4}).([01]).{3}([01])(.)(.).([01]).{4};")
_KENWOOD_CACHE = 0.55
_MORSE_QUEUE = 0.15


def timeout_for(model: int) -> float:
    """Long enough for a band change where Hamlib asks once, short where it asks four times."""
    return 1.0 if model // 1000 == _KENWOOD else 0.2


def sends_cat_cw(model: int) -> bool:
    return model // 1000 != _YAESU


def identify(client: Client) -> "HamlibCat":
    """The right driver for whatever this rigctld runs. The radio itself is not asked."""
    # chk_vfo has no report line of its own, and it makes dump_state name Hamlib's version.
    state = client.ask("\\chk_vfo\n+\\dump_state")
    if re.match(r"ChkVFO: 1", state):
        raise CatError(say("rigctld must be started without --vfo"))
    found = re.search(r"dump_state:\s+\d+\s+(\d+)", state)
    if not found:
        raise CatError(say("The program at this address is not rigctld"))
    model = int(found[1])
    cat = (KenwoodCat if model // 1000 == _KENWOOD else HamlibCat)(client, model)
    if model not in _PADDED_KY and not re.search(r"Hamlib 4\.[0-5]\b", state):
        cat.cw_delay = _MORSE_QUEUE
    return cat


class HamlibCat(Cat):
    def __init__(self, client: Client, model: int) -> None:
        self.model = model
        self.timeout = timeout_for(model)
        self._client = client
        self._readers: list[Callable[[], None]] = []
        self._turns = itertools.count()

    def prepare(self) -> None:
        """Make sure that readings are fresh, find out what the radio can tell, and read it."""
        self.check_cache()
        self.blind = not self._reads_ptt()
        self.transmitting()
        # A radio that lacks one of these is still of use; one lost reply does not prove a lack.
        self._readers = [r for r in self._all_readers() if self._works(r) or self._works(r)]
        self.transmitting()

    def check_cache(self) -> None:
        """Hamlib puts its cache back after a timeout, so this is repeated after each."""
        if self._client.number("\\get_cache"):
            self._client.ask("\\set_cache 0")
        self.lag = self._client.number("\\get_cache") / 1000

    def close(self) -> None:
        self._client.close()

    def transmitting(self) -> bool:
        if self.blind:
            self._read_frequency()
            return False
        return self._client.number("t") != 0

    def refresh(self) -> None:
        turn = next(self._turns)
        # The frequency, which comes first, is read every other time.
        if self._readers:
            with contextlib.suppress(RejectedError):
                self._readers[turn // 2 % len(self._readers) if turn % 2 else 0]()

    def set_ptt(self, on: bool, *, data: bool = False) -> None:
        self._client.ask(f"T {3 if on and data else int(on)}")

    def send_cw(self, text: str) -> None:
        if not sends_cat_cw(self.model):
            raise RejectedError(say("A Yaesu radio needs a WinKeyer or a keying line for CW"))
        # A space after the b would be sent.
        self._client.ask(f"b{text}")

    def stop_cw(self) -> None:
        try:
            self._client.ask("\\stop_morse")
        except UnsupportedError:
            self.can_stop = False
            raise

    def tune(self, frequency: int) -> None:
        self._client.ask(f"F {frequency}")
        self._read_frequency()

    def set_mode(self, mode: str) -> None:
        self._client.ask(f"M {mode} -1")
        super().set_mode(mode)

    def set_speed(self, wpm: int) -> None:
        self._client.ask(f"L KEYSPD {wpm}")
        try:
            self._read_speed()
        except UnsupportedError:
            super().set_speed(wpm)

    def _works(self, reader: Callable[[], None]) -> bool:
        try:
            reader()
        except DisconnectedError:
            raise
        except CatError:
            self.transmitting()
            return False
        return True

    def _reads_ptt(self) -> bool:
        # For a radio that cannot tell, Hamlib answers with the last state that it set itself.
        try:
            self._client.number("t")
            return not re.search(r"Can get PTT:\s+N", self._client.ask("\\dump_caps"))
        except UnsupportedError:
            return False

    def _all_readers(self) -> list[Callable[[], None]]:
        return [
            self._read_frequency,
            self._read_mode,
            self._read_split,
            self._read_speed,
            self._read_power,
        ]

    def _read_frequency(self) -> None:
        hz = round(self._client.number("f"))
        tx = round(self._client.number("i")) if self.dial.split else hz
        self.dial = replace(self.dial, frequency=hz, tx_frequency=tx)

    def _read_mode(self) -> None:
        mode = self._client.values("m")[0]
        mode = "DATA" if mode.startswith("PKT") else _MODES.get(mode, mode)
        self.dial = replace(self.dial, mode=mode)

    def _read_split(self) -> None:
        split = self._client.number("s") != 0
        tx = round(self._client.number("i")) if split else self.dial.frequency
        self.dial = replace(self.dial, split=split, tx_frequency=tx)

    def _read_speed(self) -> None:
        self.dial = replace(self.dial, wpm=round(self._client.number("l KEYSPD")) or None)

    def _read_power(self) -> None:
        level = self._client.number("l RFPOWER")
        milliwatts = self._client.number(f"\\power2mW {level} {self.dial.frequency or 0} CW")
        self.dial = replace(self.dial, power=round(milliwatts / 1000))


class KenwoodCat(HamlibCat):
    """Hamlib caches a Kenwood's state for half a second, misses split and sleeps after RX."""

    _has_if = True
    _tx_vfo = "FB"
    _offset = 0

    def prepare(self) -> None:
        try:
            self._read_if()
        except CatError:
            # A refusal is shorter than the answer awaited, so it looks like silence at first.
            if not self._client.raw("IF;ID;", 8).startswith("?"):
                raise
            self._has_if = False
        super().prepare()

    def check_cache(self) -> None:
        super().check_cache()
        self.lag = 0.0 if self._has_if else self.lag + _KENWOOD_CACHE

    def transmitting(self) -> bool:
        return self._read_if() if self._has_if else super().transmitting()

    def set_ptt(self, on: bool, *, data: bool = False) -> None:
        # Raw both ways: Hamlib ignores a change of mode while it believes that PTT is on.
        if on:
            self._command("TX1;" if data and self.model in _PADDED_KY else "TX;")
        else:
            self._client.raw("RX;", 0)

    def send_cw(self, text: str) -> None:
        if self.model in _PADDED_KY:
            self._command(f"KY {text:24};")
        else:
            super().send_cw(text)

    def stop_cw(self) -> None:
        if self.model in _STOPS_ON_KY0:
            self._command("KY0;")
        else:
            super().stop_cw()

    def unkey(self) -> None:
        # Both go out before anything is awaited, in case the radio hears but does not answer.
        self._client.raw("RX;KY0;" if self.model in _STOPS_ON_KY0 else "RX;", 0)
        with contextlib.suppress(RejectedError):
            self.stop_cw()

    def _reads_ptt(self) -> bool:
        return self._has_if or super()._reads_ptt()

    def _command(self, command: str) -> None:
        """A Kenwood answers a command only to refuse it, so a query follows as a receipt."""
        reply = self._client.raw(f"{command}ID;", 6)
        if reply.startswith("?"):
            self._let_reply_end()
            raise RejectedError(say("The radio rejected the command"))
        if not reply.startswith("ID"):
            raise CatError(say("The radio's answer makes no sense"))

    def _let_reply_end(self) -> None:
        """Hamlib discards the unread rest of a reply only if it has arrived."""
        time.sleep(0.03)

    def _all_readers(self) -> list[Callable[[], None]]:
        # Hamlib finds a Kenwood's power range by changing the power, so it is never asked.
        if not self._has_if:
            return [self._read_frequency, self._read_mode, self._read_speed]
        power = [self._read_watts] if self._works(self._probe_power) else []
        return [self._read_tx_vfo, self._read_speed, *power]

    def _probe_power(self) -> None:
        # Followed by a query that every model answers, a refusal costs no timeout.
        reply = self._client.raw("PC;ID;", 8)
        self._let_reply_end()
        if not reply.startswith("PC"):
            raise RejectedError(say("The radio rejected the command"))

    def _read_if(self) -> bool:
        reply = self._client.raw("IF;", 38)
        found = _IF.fullmatch(reply)
        if not found:
            error = RejectedError if reply.startswith("?") else CatError
            raise error(say("The radio's answer makes no sense"))
        hz, offset, xit, sending, mode, vfo, split = found.groups()
        self._offset = int(offset) if xit == "1" else 0
        was = self.dial
        dial = replace(was, mode=_KENWOOD_MODES.get(mode, ""), split=split == "1")
        if not dial.split:
            dial = replace(dial, frequency=int(hz), tx_frequency=int(hz) + self._offset)
        elif sending == "1":
            dial = replace(dial, frequency=was.frequency or int(hz), tx_frequency=int(hz))
        else:
            dial = replace(dial, frequency=int(hz))
            self._tx_vfo = "FA" if vfo == "1" else "FB"
        self.dial = dial
        if dial.split and not was.split:
            self._read_tx_vfo()
        return sending == "1"

    def _read_tx_vfo(self) -> None:
        if self.dial.split:
            hz = self._read_digits(self._tx_vfo, 11)
            self.dial = replace(self.dial, tx_frequency=hz + self._offset)

    def _read_watts(self) -> None:
        self.dial = replace(self.dial, power=self._read_digits("PC", 3))

    def _read_digits(self, name: str, count: int) -> int:
        found = re.fullmatch(rf"{name}(\d+);", self._client.raw(f"{name};", count + 3))
        if not found:
            raise CatError(say("The radio's answer makes no sense"))
        return int(found[1])
