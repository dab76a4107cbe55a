"""The command format that Kenwood, Elecraft and today's Yaesu share.

Two letters, a value and a semicolon. A command without its value is a query. An accepted
setting gets no answer, and anything refused gets "?;".
"""

from typing import ClassVar

from tests.support.radios.serial_radio import EmulatedRadio


class TextRadio(EmulatedRadio):
    """``read_XX()`` answers the query XX; ``write_XX(value)`` returns whether it is accepted."""

    terminator = b";"
    frequency_digits = 11
    offset_digits = 5
    modes: ClassVar = {"1": "LSB", "2": "USB", "3": "CW", "4": "FM", "5": "AM", "6": "RTTY"}
    # Settings that are only remembered, by their query.
    defaults: ClassVar = {}
    # Commands that act although they have no value.
    actions = ()

    def __init__(self, *args, **settings):
        self.stored = dict(self.defaults)
        super().__init__(*args, **settings)

    def obey(self, frame):
        command = frame.decode("ascii", "replace").lstrip("\r\n\0")
        if command not in self.actions and (answer := self._read(command)) is not None:
            return f"{command}{answer};".encode()
        if len(command) > 2 or command in self.actions:
            self.record(frame)
            if self._write(command):
                return b""
        return b"?;"

    def _read(self, command):
        reader = getattr(self, f"read_{command}", None)
        return reader() if reader else self.stored.get(command)

    def _write(self, command):
        if writer := getattr(self, f"write_{command[:2]}", None):
            return writer(command[2:])
        for name, old in self.stored.items():
            if command.startswith(name) and len(command) == len(name + old):
                self.stored[name] = command.removeprefix(name)
                return True
        return False

    @property
    def selected_mode(self):
        return self.mode

    @property
    def mode_digit(self):
        return next(digit for digit, mode in self.modes.items() if mode == self.selected_mode)

    def choose_mode(self, digit):
        self.mode = self.modes.get(digit, self.mode)
        return digit in self.modes

    def choose_split(self, digit, off="0", on="1"):
        if digit in (off, on):
            self.split = digit == on
        return digit in (off, on)

    def tune(self, vfo, digits):
        valid = digits.isdigit() and len(digits) == self.frequency_digits
        if valid:
            setattr(self, vfo, int(digits))
        return valid

    def read_ID(self):
        return self.identity

    def read_FA(self):
        return f"{self.frequency:0{self.frequency_digits}}"

    def write_FA(self, value):
        return self.tune("frequency", value)

    def read_FB(self):
        return f"{self.tx_frequency:0{self.frequency_digits}}"

    def write_FB(self, value):
        return self.tune("tx_frequency", value)

    def read_FT(self):
        return f"{self.split:d}"

    @property
    def clarifier(self):
        """The offset and its two switches, as IF gives them."""
        return f"{self.offset:+05}{self.rit_on:d}{self.xit_on:d}"

    def read_RT(self):
        return f"{self.rit_on:d}"

    def write_RT(self, value):
        self.rit_on = value == "1"
        return value in ("0", "1")

    def read_XT(self):
        return f"{self.xit_on:d}"

    def write_RC(self, value):
        self.offset = 0
        return True

    def write_RU(self, value, sign=1):
        valid = value.isdigit() and len(value) == self.offset_digits
        if valid:
            self.offset += sign * int(value)
        return valid

    def write_RD(self, value):
        return self.write_RU(value, -1)

    def choose_tx_mode(self, digit):
        self.tx_mode = self.modes.get(digit, self.tx_mode)
        return digit in self.modes

    def read_KS(self):
        return f"{self.wpm:03}"

    def write_KS(self, value):
        # Inferred: a speed outside the reference's range is refused, not limited.
        return len(value) == 3 and value.isdigit() and self.set_speed(int(value))

    def read_PC(self):
        return f"{self.power:03}"

    def write_PC(self, value):
        if value.isdigit():
            self.power = int(value[:3])
        return value.isdigit()
