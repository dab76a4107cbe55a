"""Any radio behind rigctld, by Hamlib's own commands."""

import contextlib
import itertools
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from resources.common.text import say
from rigctl.config import RadioConfig
from rigctl.radios.cat import (
    CatError,
    DisconnectedError,
    GarbledError,
    RejectedError,
    RemoteCat,
    UnsupportedError,
)
from rigctl.radios.families import Family
from rigctl.radios.hamlib.client import Client

Reader = Callable[[], None]

_MODES = {"CWR": "CW", "RTTYR": "RTTY", "WFM": "FM", "FMN": "FM"}
# From 4.6, Hamlib hands text to a thread that looks for it every 100 ms.
_MORSE_QUEUE = 0.15
_MOST_FAILURES = 3


class HamlibCat(RemoteCat):
    def __init__(self, client: Client, family: Family, config: RadioConfig) -> None:
        self._client, self._family, self._config = client, family, config
        self.hamlib = ".".join(map(str, client.version))
        self.sends_cw = self._can(family.sends_cw, "send Morse")
        # For a radio that cannot tell, Hamlib answers with the last state that it set itself.
        self.blind = not self._can(family.reads_ptt, "get PTT")
        self.cw_delay = _MORSE_QUEUE if client.is_recent else 0.0
        self._readers: list[Reader] = []
        self._failures: Counter[Reader] = Counter()
        self._turns = itertools.count()
        self._power_setting: tuple[float, int] | None = None

    def prepare(self) -> None:
        self._set_timeout()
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

    def refresh(self, *, keyed: bool = False) -> None:
        frequency, *others = self._readers or [self._read_frequency]
        if keyed:
            frequency = self._read_keyed_frequency
            others = [reader for reader in others if reader == self._read_speed]
        turn = next(self._turns)
        self._read(others[turn // 2 % len(others)] if turn % 2 and others else frequency)

    def set_ptt(self, on: bool, *, data: bool = False) -> None:
        self._client.ask(f"T {3 if on and data else int(on)}")
        if on and not self._family.acknowledges:
            # Its next answer shows that it has obeyed, so that no audio comes before the PTT.
            self.transmitting()

    def send_cw(self, text: str) -> None:
        self._require_morse()
        # A space after the b would be sent.
        self._client.ask(f"b{text}")

    def stop_cw(self) -> None:
        self._require_morse()
        try:
            self._client.ask("\\stop_morse")
        except UnsupportedError:
            self.can_stop = False
            raise

    def tune(self, frequency: int) -> None:
        self._client.ask(f"F {frequency}")
        self._read_frequency()

    def set_split(self, frequency: int | None) -> None:
        if not self._reads_split():
            # The log and the bans would lose track of the transmit frequency.
            raise UnsupportedError(say("This radio does not report split, so Efir does not set it"))
        try:
            self._write_split(frequency)
        finally:
            self._read_both_frequencies()

    def read_rit(self) -> int:
        on = self._client.number("u RIT")
        self.dial = replace(self.dial, rit=round(self._client.number("j")) if on else 0)
        return self.dial.rit

    def set_rit(self, hz: int) -> None:
        self._client.ask("U RIT 1")
        self._client.ask(f"J {hz}")
        super().set_rit(hz)

    def xit_is_on(self) -> bool:
        try:
            return self._client.number("u XIT") != 0
        except UnsupportedError:
            return False

    def set_mode(self, mode: str) -> None:
        self._client.ask(f"M {'PKTUSB' if mode == 'DATA' else mode} -1")
        super().set_mode(mode)

    def set_speed(self, wpm: int) -> None:
        self._require_morse()
        self._write_speed(wpm)
        if self._read_speed in self._readers:
            self._read_speed()
        else:
            super().set_speed(wpm)

    def _require_morse(self) -> None:
        # rigctld 4.7 crashes on a speed or a stop for a model that has no Morse.
        if not self.sends_cw:
            raise UnsupportedError(say("This radio needs a WinKeyer or a keying line for CW"))

    def _can(self, known: bool | None, what: str) -> bool:
        if known is not None:
            return known
        return not re.search(rf"Can {what}:\s+N", self._client.ask("\\dump_caps"))

    def _set_timeout(self) -> None:
        """A rigctld of the user's own may wait less, and from 4.6 every one waits twice."""
        if self._client.is_recent:
            for setting in (f"timeout {round(self.timeout * 1000)}", "timeout_retry 0"):
                with contextlib.suppress(RejectedError):
                    self._client.ask(f"\\set_conf {setting}")

    def _works(self, reader: Reader) -> bool:
        try:
            reader()
        except DisconnectedError:
            raise
        except CatError:
            self.transmitting()
            return False
        return True

    def _read(self, reader: Reader) -> None:
        """A question that the radio keeps ignoring is dropped, unless it is the frequency."""
        try:
            reader()
        except RejectedError:
            return
        except CatError as error:
            self._failures[reader] += not isinstance(error, GarbledError)
            if self._failures[reader] >= _MOST_FAILURES and reader in self._readers[1:]:
                self._readers.remove(reader)
            raise
        self._failures[reader] = 0

    def _reads_ptt(self) -> bool:
        if self.blind:
            return False
        try:
            self.transmitting()
        except UnsupportedError:
            return False
        return True

    def _all_readers(self) -> list[Reader]:
        speed = [self._read_speed] if self.sends_cw else []
        return [self._read_frequency, self._read_mode, self._read_split, *speed, self._read_power]

    def _read_frequency(self) -> None:
        hz = self._frequency()
        tx = self._split_frequency() if self.dial.split else hz
        self.dial = replace(self.dial, frequency=hz, tx_frequency=tx or hz)

    def _read_tx_frequency(self) -> None:
        if not self.dial.split:
            self._read_frequency()
        elif hz := self._split_frequency():
            self.dial = replace(self.dial, tx_frequency=hz)

    def _read_keyed_frequency(self) -> None:
        self._read_tx_frequency()

    def _frequency(self) -> int:
        return round(self._client.number("f"))

    def _split_frequency(self) -> int:
        """0 where Hamlib does not know it."""
        return round(self._client.number("i"))

    def _read_mode(self) -> None:
        mode = self._client.values("m")[0]
        mode = "DATA" if mode.startswith("PKT") else _MODES.get(mode, mode)
        self.dial = replace(self.dial, mode=mode)

    def _read_split(self) -> None:
        split = self._is_split()
        if split != self.dial.split:
            tx = self._split_frequency() if split else 0
            self.dial = replace(self.dial, split=split, tx_frequency=tx or self.dial.frequency)

    def _reads_split(self) -> bool:
        # For a radio that cannot tell, Hamlib answers with the last state that it set itself.
        return self._read_split in self._readers and self._can(
            self._family.reads_split, "get Split VFO"
        )

    def _write_split(self, frequency: int | None) -> None:
        if frequency is None:
            self._client.ask("S 0 VFOA")
            return
        if not self._is_split():
            self._client.ask("S 1 VFOB")
            self._copy_mode()
        self._client.ask(f"I {frequency}")

    def _copy_mode(self) -> None:
        """The other VFO keeps a mode of its own."""
        with contextlib.suppress(UnsupportedError):
            self._client.ask(f"X {self._client.values('m')[0]} -1")

    def _read_both_frequencies(self) -> None:
        self._read_split()
        self._read_frequency()

    def _is_split(self) -> bool:
        return self._client.number("s") != 0

    def _read_speed(self) -> None:
        self.dial = replace(self.dial, wpm=round(self._client.number("l KEYSPD")) or None)

    def _write_speed(self, wpm: int) -> None:
        self._client.ask(f"L KEYSPD {wpm}")

    def _read_power(self) -> None:
        level = self._client.number("l RFPOWER")
        # On a Yaesu the conversion costs an exchange, behind which a key press would wait.
        if (setting := (level, (self.dial.frequency or 0) // 10**6)) != self._power_setting:
            milliwatts = self._client.number(f"\\power2mW {level} {self.dial.frequency or 0} CW")
            self.dial = replace(self.dial, power=round(milliwatts / 1000))
            self._power_setting = setting
