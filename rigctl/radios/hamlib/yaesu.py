"""The text commands of Yaesu's radios since the FT-2000.

Hamlib needs three exchanges or more for the mode or split, and sleeps after taking PTT off. A key
press would wait behind them.
"""

import contextlib
import re
import time
from dataclasses import replace

from resources.common.text import say
from rigctl.radios.cat import CatError, DisconnectedError, RejectedError
from rigctl.radios.hamlib.generic import HamlibCat

_TX = re.compile(r"TX([0-3]);")
_MD = re.compile(r"MD0(.);")
# The memory and the frequency, whose lengths differ by model; the offset; its two switches.
_IF = re.compile(rb"IF\w{11,14}([-+]\d{4})([01])([01])")
_SHORTEST_IF, _REST_OF_REPLY = 27, 0.02
_MODES = {
    "1": "LSB", "2": "USB", "3": "CW", "4": "FM", "5": "AM", "6": "RTTY", "7": "CW",
    "8": "DATA", "9": "RTTY", "A": "DATA", "B": "FM", "C": "DATA", "D": "AM",
}  # fmt: skip


class YaesuCat(HamlibCat):
    _split_answer: str | None = None

    def prepare(self) -> None:
        """Hamlib waits only 100 ms while it opens a Yaesu, so a slow one's answers are astray."""
        try:
            self.transmitting()
        except DisconnectedError:
            raise
        except CatError:
            time.sleep(self.timeout)
        # Until it is asked again, Hamlib does not know the VFO and refuses to read the frequency.
        with contextlib.suppress(RejectedError):
            self._client.ask("v")
        super().prepare()

    def check_cache(self) -> None:
        super().check_cache()
        self.lag = 0.0

    def transmitting(self) -> bool:
        return self._client.query("TX;", _TX, 4)[1] != "0"

    def set_ptt(self, on: bool, *, data: bool = False) -> None:
        command = ((data and self._family.data_ptt) or "TX1;") if on else "TX0;"
        self._client.raw(command.encode(), 0)
        if on:
            # The radio does not answer a command. Its next answer shows that it has obeyed.
            self.transmitting()

    def read_rit(self) -> int:
        offset, rit_on, _ = self._read_clarifier()
        self.dial = replace(self.dial, rit=offset * rit_on)
        return self.dial.rit

    def xit_is_on(self) -> bool:
        return self._read_clarifier()[2] == 1

    def _read_clarifier(self) -> list[int]:
        """Hamlib gives the offset from a cache that is up to half a second old."""
        reply = self._client.raw(b"IF;", _SHORTEST_IF)
        if not reply.endswith(b";"):
            time.sleep(_REST_OF_REPLY)
        if not (found := _IF.match(reply)):
            raise RejectedError(say("The radio's answer makes no sense"))
        return [int(each) for each in found.groups()]

    def _read_split(self) -> None:
        """Hamlib is asked what it means only when the radio's answer has changed."""
        name = self._family.split_query
        answer = self._client.query(f"{name};", re.compile(rf"{name}\d;"), 4)[0]
        if answer != self._split_answer:
            super()._read_split()
            self._split_answer = answer

    def _read_both_frequencies(self) -> None:
        self._split_answer = None
        super()._read_both_frequencies()

    def _copy_mode(self) -> None:
        self._client.raw(b"AB;", 0)

    def _read_mode(self) -> None:
        self.dial = replace(
            self.dial, mode=_MODES.get(self._client.query("MD0;", _MD, 5)[1], "DATA")
        )
