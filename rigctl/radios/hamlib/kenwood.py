"""Kenwood's commands, which Elecraft shares.

Hamlib caches such a radio's state for half a second, misses split and sleeps after RX. From 4.6
its Morse thread also takes the replies that are meant for other commands.
"""

import contextlib
import re
import time
from dataclasses import replace

from resources.common.text import say
from rigctl.config import RadioConfig
from rigctl.radios.cat import CatError, RejectedError, UnsupportedError
from rigctl.radios.families import Family
from rigctl.radios.hamlib.client import Client
from rigctl.radios.hamlib.generic import HamlibCat, Reader

_MODES = dict(zip("12345679", ("LSB", "USB", "CW", "FM", "AM", "RTTY", "CW", "RTTY"), strict=True))
_IF = re.compile(r"IF(\d{11}).{5}([-+ ]\d{4})(.)([01]).{3}([01])(.)(.).([01]).{4};")
_TQ = re.compile(r"TQ([01]);")
_HAMLIB_CACHE = 0.55
# What Hamlib sends to a model that is not in the table. A word space may follow the text.
_LEFT_ALIGNED = "KY {:24};"
# Hamlib discards the unread rest of a reply only if it has arrived.
_REST_OF_REPLY = 0.03


class KenwoodCat(HamlibCat):
    def __init__(self, client: Client, family: Family, config: RadioConfig) -> None:
        super().__init__(client, family, config)
        self.cw_delay = 0.0
        self.splits_words = family.cw_format is not None
        self._has_if = True
        self._tx_vfo = "FB"
        self._xit = 0
        self._xit_is_on = self._rit_hides_dial = False
        self._mode_digit = ""
        self._power_digits = 3

    def prepare(self) -> None:
        try:
            self._read_if()
        except CatError:
            # A refusal is shorter than the answer awaited, so it may look like silence at first.
            if not self._client.raw(b"IF;ID;", 8).startswith(b"?"):
                raise
            self._has_if = False
        super().prepare()

    def check_cache(self) -> None:
        super().check_cache()
        self.lag = 0.0 if self._has_if else self.lag + _HAMLIB_CACHE

    def transmitting(self) -> bool:
        return self._read_if() if self._has_if else super().transmitting()

    def still_transmitting(self) -> bool:
        if self._family.has_tq:
            return self._client.query("TQ;", _TQ, 4)[1] == "1"
        return self.transmitting()

    def set_ptt(self, on: bool, *, data: bool = False) -> None:
        # Raw both ways: Hamlib ignores a change of mode while it believes that PTT is on.
        if on:
            self._command((data and self._family.data_ptt) or "TX;")
        else:
            self._client.raw(b"RX;", 0)

    def send_cw(self, text: str) -> None:
        self._require_morse()
        self._command((self._family.cw_format or _LEFT_ALIGNED).format(text))

    def stop_cw(self) -> None:
        if self._family.cw_stop:
            self._command(self._family.cw_stop)
        elif self._family.cw_format:
            self.can_stop = False
            raise UnsupportedError(say("This radio cannot stop its keyer"))
        else:
            super().stop_cw()

    def unkey(self) -> None:
        # Both go out before anything is awaited, in case the radio hears but does not answer.
        if self._family.cw_stop:
            with contextlib.suppress(RejectedError):
                self._command(f"RX;{self._family.cw_stop}")
        else:
            super().unkey()

    def read_rit(self) -> int:
        if not self._has_if:
            return super().read_rit()
        self._read_if()
        return self.dial.rit

    def set_rit(self, hz: int) -> None:
        if not (self._has_if and self._family.rit_format):
            super().set_rit(hz)
            return
        # RC is refused while RIT is off.
        step = self._family.rit_format.format(way="U" if hz > 0 else "D", size=abs(hz), hz=hz)
        self._command("RT1;RC;" + step * bool(hz))
        self._read_if()

    def xit_is_on(self) -> bool:
        return self._xit_is_on if self._has_if else super().xit_is_on()

    def _reads_split(self) -> bool:
        return self._has_if

    def _write_split(self, frequency: int | None) -> None:
        self._read_if()
        if frequency and self.dial.split:
            self._command(f"{self._tx_vfo}{frequency:011};")
        elif not (frequency or self.dial.split):
            return
        elif self._tx_vfo != "FB":
            raise RejectedError(say("Efir switches split only while the radio receives on VFO A"))
        elif commands := self._family.split_commands:
            on, off = commands
            self._command(on.format(hz=frequency, mode=self._mode_digit) if frequency else off)
        else:
            super()._write_split(frequency)

    def _is_split(self) -> bool:
        return self.dial.split

    def _read_both_frequencies(self) -> None:
        self._read_if()
        self._read_tx_frequency()

    def _reads_ptt(self) -> bool:
        return self._has_if or super()._reads_ptt()

    def _command(self, command: str) -> None:
        """The radio answers a command only to refuse it, so a query follows as a receipt."""
        reply = self._client.raw(f"{command}ID;".encode(), 6)
        if reply.startswith(b"?"):
            time.sleep(_REST_OF_REPLY)
            raise RejectedError(say("The radio rejected the command"))
        if not reply.startswith(b"ID"):
            raise CatError(say("The radio's answer makes no sense"))

    def _all_readers(self) -> list[Reader]:
        # Hamlib finds a Kenwood's power range by changing the power, so it is never asked.
        speed = [self._read_speed] if self.sends_cw else []
        if not self._has_if:
            return [self._read_frequency, self._read_mode, *speed]
        power = [self._read_power] if self._works(self._probe_power) else []
        return [self._read_vfos, *speed, *power]

    def _probe_power(self) -> None:
        # Followed by a query that every model answers, a refusal costs no timeout.
        reply = self._client.raw(b"PC;ID;", 8)
        time.sleep(_REST_OF_REPLY)
        if not (found := re.match(rb"PC(\d{3,4});", reply)):
            raise RejectedError(say("The radio rejected the command"))
        self._power_digits = len(found[1])

    def _read_if(self) -> bool:
        answer = self._client.query("IF;", _IF, 38)
        hz, offset, rit_on, xit_on, sending, mode, vfo, split = answer.groups()
        self._xit_is_on, self._mode_digit = xit_on == "1", mode
        self._xit = int(offset) if self._xit_is_on else 0
        was, rit = self.dial, int(offset) if rit_on == "1" else 0
        dial = replace(was, mode=_MODES.get(mode, ""), split=split == "1", rit=rit)
        # Elecraft's reference leaves RIT out of this frequency. Kenwood's does not say, so there
        # the VFO is read instead, with the rest of the dial.
        self._rit_hides_dial = bool(rit) and vfo in "01" and not self._family.if_omits_rit
        if self._rit_hides_dial and was.frequency:
            hz = str(was.frequency)
        if sending == "0":
            self._tx_vfo = "FA" if vfo == "1" else "FB"
        if not dial.split:
            dial = replace(dial, frequency=int(hz), tx_frequency=int(hz) + self._xit)
        elif sending == "0":
            dial = replace(dial, frequency=int(hz))
        else:
            # Under split, a transmitting Kenwood shows its transmit VFO here, and a K3 its other.
            dial = replace(dial, frequency=was.frequency or int(hz))
        self.dial = dial
        if dial.split and not was.split:
            self._read_tx_frequency()
        return sending == "1"

    def _read_tx_frequency(self) -> None:
        if not self._has_if:
            super()._read_tx_frequency()
        elif self._rit_hides_dial and not self.dial.split:
            self._read_rx_frequency()
        elif self.dial.split:
            hz = int(self._digits(self._tx_vfo, 11))
            self.dial = replace(self.dial, tx_frequency=hz + self._xit)

    def _read_keyed_frequency(self) -> None:
        if self._family.has_tq and not self.dial.split:
            self._read_if()
        else:
            self._read_tx_frequency()

    def _read_vfos(self) -> None:
        self._read_tx_frequency()
        if self.dial.split:
            self._read_rx_frequency()

    def _read_rx_frequency(self) -> None:
        if self._rit_hides_dial:
            hz = int(self._digits("FA" if self._tx_vfo == "FB" else "FB", 11))
            tx = self.dial.tx_frequency if self.dial.split else hz + self._xit
            self.dial = replace(self.dial, frequency=hz, tx_frequency=tx)

    def _read_speed(self) -> None:
        self.dial = replace(self.dial, wpm=int(self._digits("KS", 3)) or None)

    def _write_speed(self, wpm: int) -> None:
        self._command(f"KS{wpm:03};")

    def _read_power(self) -> None:
        digits = self._digits("PC", self._power_digits)
        # An Elecraft's fourth digit is 0 in its low range, where it counts tenths of a watt.
        watts = int(digits[:3]) / (10 if digits[3:] == "0" else 1)
        self.dial = replace(self.dial, power=round(watts))

    def _digits(self, name: str, count: int) -> str:
        return self._client.query(f"{name};", re.compile(rf"{name}(\d+);"), count + 3)[1]
