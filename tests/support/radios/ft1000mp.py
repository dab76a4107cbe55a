"""Yaesu's FT-1000MP: five-byte commands with the opcode last, and no acknowledgement.

Source: Hamlib's rigs/yaesu/ft1000mp.c and ft1000mp.h, for the opcodes, the 16-byte record of a
VFO with its frequency in steps of 0.625 Hz, the five status bytes, and 4800 baud with two stop
bits. Hamlib reads no transmit state from this radio, so none is given here. Yaesu's manuals of the
FT-817 and FT-857, under "CAT Data Protocol", allow up to 200 ms between a command's five bytes.

Inferred: the FT-1000MP has the same limit, and drops the bytes that it holds when that is over.
"""

from tests.support.radios.serial_radio import EmulatedRadio

_SPLIT, _TUNE_A, _TUNE_B, _MODE, _PTT = 0x01, 0x0A, 0x8A, 0x0C, 0x0F
_CLARIFIER, _RECORDS, _METER, _FLAGS = 0x09, 0x10, 0xF7, 0xFA
_MODES_SET = ("LSB", "USB", "CW", "CW", "AM", "AM", "FM", "FM", "RTTY", "RTTY")
_MODES_READ = ("LSB", "USB", "CW", "AM", "FM", "RTTY")
_BYTE_GAP = 0.2
_IDENTITY = b"\x03\x93"


class Ft1000mp(EmulatedRadio):
    model = 1024
    baud = 4800
    stop_bits = 2
    terminator = b""
    sends_text = stops_text = tells_ptt = False
    _last_byte = 0.0

    def _receive(self, at, byte):
        if at > self._last_byte + _BYTE_GAP:
            self._frame = b""
        self._last_byte = at
        super()._receive(at, byte)

    def complete(self, frame):
        return len(frame) == 5

    def obey(self, frame):
        choice, opcode = frame[3:]
        if opcode == _FLAGS:
            return bytes([self.split, 0, 0]) + _IDENTITY
        if opcode == _RECORDS:
            second = self._record(self.tx_frequency, self.tx_mode)
            return self._record(self.frequency, self.mode) + second * (choice == 3)
        if opcode == _METER:
            return bytes([0, 0, 0, 0, _METER])
        self.record(frame)
        if opcode == _SPLIT:
            self.split = bool(choice)
        elif opcode in (_TUNE_A, _TUNE_B):
            vfo = "frequency" if opcode == _TUNE_A else "tx_frequency"
            setattr(self, vfo, int(frame[3::-1].hex()) * 10)
        elif opcode == _MODE and choice < len(_MODES_SET):
            self.mode = _MODES_SET[choice]
        elif opcode == _MODE:
            self.tx_mode = _MODES_SET[choice & 0x7F]
        elif opcode == _CLARIFIER and choice == 0xFF:
            self.offset = int(frame[1::-1].hex()) * (-10 if frame[2] else 10)
        elif opcode == _CLARIFIER:
            setattr(self, "xit_on" if choice & 0x80 else "rit_on", bool(choice & 1))
        elif opcode == _PTT:
            self.set_ptt(bool(choice))
        return b""

    def _record(self, frequency, name):
        mode = bytes([_MODES_READ.index(name), 0x80 * (name == "CW")])
        dial = (frequency * 16 // 10).to_bytes(4, "big")
        offset = (self.offset * 16 // 10).to_bytes(2, "big", signed=True)
        return b"\0" + dial + offset + mode + bytes([2 * self.rit_on + self.xit_on]) + bytes(6)
