"""What a TCI server has pushed so far. It does no I/O."""

import re

from rigctl.radios.cat import Dial

_NUMBER = re.compile(r"-?\d{1,12}", re.ASCII)
_NUMBERS = ("rit_offset", "xit_offset")
_SWITCHES = ("split_enable", "rit_enable", "xit_enable", "tx_enable")
_MODES = {
    "cw": "CW", "lsb": "LSB", "usb": "USB", "am": "AM", "sam": "AM", "nfm": "FM", "wfm": "FM",
    "fm": "FM", "digl": "DATA", "digu": "DATA",
}  # fmt: skip


class TciState:
    """Of the server's first transceiver. What is unknown or malformed is passed over."""

    def __init__(self) -> None:
        self.values: dict[str, int | str] = {"tx_enable": True, "running": True}
        self.keyed: dict[tuple[str, str], bool] = {}
        """The latest `trx` and `tune` of each of the server's transceivers."""

    def take(self, command: list[str]) -> None:
        values = self.values
        match command:
            # The transceivers share one transmitter, and a garbled state counts as a signal.
            case ["trx" | "tune" as name, unit, state, *_] if re.fullmatch("[0-9]", unit):
                self.keyed[name, unit] = state != "false"
            case ["vfo", "0", "0" | "1" as channel, hz] if _NUMBER.fullmatch(hz) and int(hz) > 0:
                values[f"vfo{channel}"] = int(hz)
            case ["modulation", "0", mode]:
                values["modulation"] = mode
            case [name, "0", number] if name in _NUMBERS and _NUMBER.fullmatch(number):
                values[name] = int(number)
            case [name, "0", "true" | "false" as state] if name in _SWITCHES:
                values[name] = state == "true"
            case ["cw_macros_speed" | "cw_macros_delay" as name, n] if re.fullmatch(r"\d{1,4}", n):
                values[name] = int(n)
            case ["receive_only", state]:
                values["receive_only"] = state == "true"
            case ["start" | "stop" as name]:
                values["running"] = name == "start"
            case ["ready"]:
                values["ready"] = True

    def number(self, name: str) -> int:
        return int(self.values.get(name, 0))

    @property
    def is_complete(self) -> bool:
        return {"ready", "vfo0"} <= self.values.keys() and ("trx", "0") in self.keyed

    @property
    def may_transmit(self) -> bool:
        return bool(self.number("tx_enable") and not self.number("receive_only"))

    @property
    def dial(self) -> Dial:
        """No power: `drive` is a share of a maximum that TCI does not tell."""
        number = self.number
        hz, split = number("vfo0"), bool(number("split_enable"))
        tx = (number("vfo1") if split else 0) or hz
        return Dial(
            hz,
            tx + number("xit_offset") * number("xit_enable"),
            _MODES.get(str(self.values.get("modulation")), ""),
            split,
            wpm=number("cw_macros_speed") or None,
            rit=number("rit_offset") * number("rit_enable"),
        )
