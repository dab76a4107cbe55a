"""Icom's IC-7300, IC-7600, IC-910 and IC-756PROIII.

Sources:
- The CI-V chapters of Icom's manuals for the IC-7100, IC-7410 and IC-7700: frequencies and modes;
  command 17 takes up to 30 characters, and FF in their place stops them.
- Hamlib's rigs/icom/ic7300.c, ic7600.c, ic910.c and ic756.c: addresses and baud rates; 6 to 48
  WPM; which model sends text, reports its PTT and its split, and has commands 25 and 26.
- Hamlib's rigs/icom/icom.c and icom_defs.h: command 21, for RIT and XIT.
- Hamlib's rigs/icom/frame.c: on the one-wire CI-V bus a computer reads its own command back first.
- Hamlib commit b25db51a5: a radio whose keyer is behind refuses more text.

Inferred: it is behind while more than 30 characters wait; the IC-7600 stops on FF as its
contemporaries do, although Hamlib does not send it that. Only its later firmware has 21, 25 and 26;
``lacks=NEWER_COMMANDS`` gives the earlier.
"""

from tests.support.radios.serial_radio import EmulatedRadio

MODES = {0: "LSB", 1: "USB", 2: "AM", 3: "CW", 4: "RTTY", 5: "FM"}
OK, NG = b"\xfb", b"\xfa"
TEXT_LENGTH = 30
NEWER_COMMANDS = ("21", "25", "26", "1c03")  # their starts, in hex
_VFOS = ("frequency", "tx_frequency")


def _bcd(value, digits):
    return bytes.fromhex(f"{value:0{digits}}")


def _wpm(level):
    return round(6 + level * 42 / 255)


class Icom(EmulatedRadio):
    terminator = b"\xfd"
    baud = 19200
    speeds = range(6, 49)
    echo = True
    lacks = NEWER_COMMANDS
    has_sub_band = False  # if so, 25 names the main and sub bands, not this VFO and the other
    selected = 0  # VFO A or the main band; 1 is the other
    _speed_level = 0

    def feed(self, data):
        # The echo is the wire's, so it comes at once, even from a radio that is deaf.
        if self.echo:
            self.answer(data)
        super().feed(data)

    def obey(self, frame):
        frame = frame.lstrip(b"\xfe")
        if len(frame) < 3 or frame[0] != self.address:
            return b""
        body = frame[2:]
        if body.hex().startswith(self.lacks):
            reply = NG
        elif (answer := self._readings().get(body.hex())) is not None:
            reply = body + answer if answer else NG
        else:
            self.record(body)
            reply = OK if self._set(body[0], body[1:]) else NG
        return bytes([0xFE, 0xFE, frame[1], self.address]) + reply + self.terminator

    def turn_dial(self, frequency):
        """With CI-V transceive on, the radio tells every address (00) its new frequency."""
        with self.lock:
            self.frequency = frequency
            start = bytes([0xFE, 0xFE, 0x00, self.address, 0x00])
            self.answer(start + self._dial("frequency") + self.terminator)

    def _named(self, number):
        return _VFOS[number if self.has_sub_band else number ^ self.selected]

    def _dial(self, vfo):
        return _bcd(getattr(self, vfo), 10)[::-1]

    def _readings(self):
        mode = next(code for code, known in MODES.items() if known == self.mode)
        if _wpm(self._speed_level) != self.wpm:
            self._speed_level = round((self.wpm - 6) * 255 / 42)
        return {
            "03": self._dial(_VFOS[self.selected]),
            "2500": self._dial(self._named(0)),
            "2501": self._dial(self._named(1)),
            "1c03": self._dial(self._named(self.split)),
            "04": bytes([mode, 1]),
            "2600": bytes([mode, 0, 1]),
            "2601": bytes([mode, 0, 1]),
            "0f": bytes([self.split]) * self.tells_split,
            "2100": _bcd(abs(self.offset), 4)[::-1] + bytes([self.offset < 0]),
            "2101": bytes([self.rit_on]),
            "2102": bytes([self.xit_on]),
            "1900": bytes([self.address]),
            "1a03": b"\x09",
            "1a06": b"\x00\x00",
            "1a07": b"\x00",
            "1c00": bytes([self.reports_tx]) * self.tells_ptt,
            "140a": _bcd(round(self.power * 2.55), 4),
            "140c": _bcd(self._speed_level, 4),
        }

    def _set(self, command, data):
        match command, *data:
            case 0x17, *_:
                return self.sends_text and self._key_text(data)
            case 0x1C, 0x00, down:
                self.set_ptt(bool(down))
            case 0x14, 0x0C, _, _:
                level = int(data[1:].hex())
                accepted = level <= 255 and self.set_speed(_wpm(level))
                self._speed_level = level
                return accepted
            case (0x05, _, _, _, _, _) | (0x25, 0 | 1, _, _, _, _, _):
                vfo = self._named(data[0]) if command == 0x25 else _VFOS[self.selected]
                setattr(self, vfo, int(data[:-6:-1].hex()))
            case 0x21, 0x00, low, high, negative:
                self.offset = int(bytes([high, low]).hex()) * (-1 if negative else 1)
            case 0x21, 0x01, on:
                self.rit_on = bool(on)
            case 0x26, 0x01, mode, *_ if mode in MODES:
                self.tx_mode = MODES[mode]
            case (0x06, mode, *_) | (0x26, 0x00, mode, *_) if mode in MODES:
                self.mode = MODES[mode]
            case 0x07, (0x00 | 0x01 | 0xD0 | 0xD1) as vfo:
                self.selected = vfo & 1
            case 0x07, 0xB0:
                self.frequency, self.tx_frequency = self.tx_frequency, self.frequency
            case 0x0F, (0 | 1) as split:
                self.split = bool(split)
            case _:
                return command in (0x07, 0x1A, 0x26)
        return True

    def _key_text(self, text):
        if text == b"\xff":
            return self.stop_cw()
        fits = 0 < len(text) <= TEXT_LENGTH and text.isascii() and self.unsent <= TEXT_LENGTH
        if fits:
            self.send_cw(text.decode())
        return fits


class Ic7300(Icom):
    model = 3073
    address = 0x94
    baud = 115200
    echo = False
    lacks = ()


class Ic7600(Icom):
    model = 3063
    address = 0x7A
    lacks = ()
    has_sub_band = True


class Ic910(Icom):
    model = 3044
    address = 0x60
    sends_text = stops_text = tells_split = has_rit = False


class Ic756Pro3(Icom):
    model = 3057
    address = 0x6E
    sends_text = stops_text = tells_ptt = tells_split = has_rit = False
