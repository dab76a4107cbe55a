"""Gives a pty the modem lines that it lacks, in every Python that has this folder on its path.

Setting DTR or RTS writes a timed line to the pty; CTS and DSR are read from its window size.
Everything above the ioctl, pyserial included, is the real thing.
"""

import fcntl
import os
import struct
import termios
import time

_ioctl = fcntl.ioctl


def ioctl(fd, request, *arguments):
    if request not in (termios.TIOCMBIS, termios.TIOCMBIC, termios.TIOCMGET):
        return _ioctl(fd, request, *arguments)
    inputs, wired, *_ = struct.unpack("4H", _ioctl(fd, termios.TIOCGWINSZ, bytes(8)))
    if not wired:
        return _ioctl(fd, request, *arguments)
    if request == termios.TIOCMGET:
        return struct.pack("I", inputs)
    line = "dtr" if struct.unpack("I", arguments[0])[0] == termios.TIOCM_DTR else "rts"
    os.write(fd, f"{line} {request == termios.TIOCMBIS:d} {time.monotonic()}\n".encode())
    return arguments[0]


fcntl.ioctl = ioctl
