"""A Kenwood TS-590S on a pty."""

import time

from tests.support.emulator import EmulatedRadio

MODES = {"1": "LSB", "2": "USB", "3": "CW", "4": "FM", "5": "AM", "6": "RTTY"}
FIXED = {"PS": "1", "FV": "1.04", "AI": "0", "DA": "0", "FR": "0", "FW": "0500"}
FIXED |= {"SH": "10", "SL": "03"}
NUMBERS = {
    "FA": ("frequency", 11),
    "FB": ("tx_frequency", 11),
    "KS": ("wpm", 3),
    "PC": ("power", 3),
}


class Ts590(EmulatedRadio):
    model = 2031
    identity = "021"
    terminator = b";"

    def __init__(self, *args, **keys):
        super().__init__(*args, **keys)
        self.xit = 0

    def obey(self, frame):
        command = frame.decode("ascii", "replace").lstrip("\r\n\0")
        name, value = command[:2], command[2:]
        if value or name in ("TX", "RX", "KY"):
            self.commands.append((time.monotonic(), frame))
        if value or name in ("TX", "RX"):
            return b"" if self._set(name, value) else b"?;"
        answer = self._get(name)
        return b"?;" if answer is None else f"{name}{answer};".encode()

    def _get(self, name):
        mode = next(digit for digit, known in MODES.items() if known == self.mode)
        if name == "IF":
            sending = self.reports_tx
            on_b = sending and self.split
            return (
                f"{self.tx_frequency if on_b else self.frequency:011}     {self.xit:+05}"
                f"0{bool(self.xit):d}000{sending:d}{mode}{on_b:d}0{self.split:d}0000"
            )
        if name in NUMBERS:
            attribute, width = NUMBERS[name]
            return f"{getattr(self, attribute):0{width}}"
        full = self.cw.waiting(time.monotonic()) > 24
        return (
            FIXED | {"ID": self.identity, "MD": mode, "FT": f"{self.split:d}", "KY": f"{full:d}"}
        ).get(name)

    def _set(self, name, value):
        if name == "KY" and value == "0":
            return self.stop_cw()
        if name == "KY" and len(value) == 25:
            # Padding is not sent.
            self.send_cw(value[1:].rstrip())
        elif name in ("TX", "RX"):
            self.set_ptt(name == "TX")
        elif name in NUMBERS and value.isdigit():
            setattr(self, NUMBERS[name][0], int(value))
        elif name == "MD" and value in MODES:
            self.mode = MODES[value]
        else:
            return name in FIXED
        return True
