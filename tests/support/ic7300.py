"""An Icom IC-7300 on a pty, with CI-V echo off."""

import time

from tests.support.emulator import EmulatedRadio

MODES = {0: "LSB", 1: "USB", 2: "AM", 3: "CW", 4: "RTTY", 5: "FM"}
OK, NG = b"\xfb", b"\xfa"


def _bcd(value, digits):
    return bytes.fromhex(f"{value:0{digits}}")


class Ic7300(EmulatedRadio):
    model = 3073
    terminator = b"\xfd"

    def obey(self, frame):
        frame = frame.lstrip(b"\xfe")
        if len(frame) < 3 or frame[0] != 0x94:
            return b""
        body = frame[2:]
        answer = self._get(body)
        if answer is None:
            self.commands.append((time.monotonic(), body))
            reply = OK if self._set(body) else NG
        else:
            reply = body + answer
        return b"\xfe\xfe" + frame[1:2] + b"\x94" + reply + b"\xfd"

    def _get(self, body):
        mode = next(code for code, known in MODES.items() if known == self.mode)
        return {
            "03": _bcd(self.frequency, 10)[::-1],
            "2500": _bcd(self.frequency, 10)[::-1],
            "2501": _bcd(self.tx_frequency, 10)[::-1],
            "1c03": _bcd(self.tx_frequency if self.split else self.frequency, 10)[::-1],
            "04": bytes([mode, 1]),
            "2600": bytes([mode, 0, 1]),
            "2601": bytes([mode, 0, 1]),
            "0f": bytes([self.split]),
            "1a03": b"\x09",
            "1a06": b"\x00\x00",
            "1c00": bytes([self.reports_tx]),
            "140a": _bcd(round(self.power * 2.55), 4),
            "140c": _bcd(round((self.wpm - 6) * 255 / 42), 4),
        }.get(body.hex())

    def _set(self, body):
        if body == b"\x17\xff":
            return self.stop_cw()
        if body[0] == 0x17 and len(body) <= 31:
            self.send_cw(body[1:].decode())
        elif body[:2] == b"\x1c\x00":
            self.set_ptt(bool(body[2]))
        elif body[:2] == b"\x14\x0c":
            self.wpm = round(6 + int(body[2:].hex()) * 42 / 255)
        elif body[0] == 0x05 or body[:2] == b"\x25\x00":
            self.frequency = int(body[-5:][::-1].hex())
        elif body[0] == 0x06 or body[:2] == b"\x26\x00":
            self.mode = MODES[body[1 if body[0] == 0x06 else 2]]
        else:
            return body[0] in (0x07, 0x1A)
        return True
