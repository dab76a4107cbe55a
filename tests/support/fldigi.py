"""The real fldigi on a screen of its own, with every server of its own on loopback."""

import os
import signal
import subprocess
import tempfile
import time
from contextlib import ExitStack, suppress
from pathlib import Path
from xmlrpc.client import ServerProxy

from rigctl.config import split_address
from tests.support.relay import free_address
from tests.support.screen import virtual_screen
from tests.support.waiting import wait_until

_PULSE_AUDIO, _NO_SOUND = 2, 3


class RealFldigi:
    """With `sound` it hears the card r1 and sends into r2; without, it only keeps time."""

    def __init__(self, sound=None):
        self._sound, self._stack = sound, ExitStack()
        self.address = free_address()
        self.process = None

    def __enter__(self):
        with ExitStack() as stack:
            self._home = Path(stack.enter_context(tempfile.TemporaryDirectory()))
            self._screen = stack.enter_context(virtual_screen())
            stack.callback(self.kill)
            self.start()
            self._stack = stack.pop_all()
        return self

    def __exit__(self, *_):
        self._stack.close()

    def call(self, method, *arguments):
        with ServerProxy(f"http://{self.address}/RPC2", use_builtin_types=True) as proxy:
            return getattr(proxy, method)(*arguments)

    def start(self):
        # Without a call in its settings, it opens a wizard and waits.
        audio = _PULSE_AUDIO if self._sound else _NO_SOUND
        settings = f"<MYCALL>R3AA</MYCALL>\n<AUDIOIO>{audio}</AUDIOIO>"
        (self._home / "fldigi_def.xml").write_text(f"<FLDIGI_DEFS>\n{settings}\n</FLDIGI_DEFS>\n")
        cards = {"PULSE_SOURCE": "r1.monitor", "PULSE_SINK": "r2"}
        env = self._screen.env | (self._sound.env | cards if self._sound else {})
        options = {
            "home-dir": self._home,
            "config-dir": self._home,
            "xmlrpc-server-address": "127.0.0.1",
            "xmlrpc-server-port": split_address(self.address)[1],
            "arq-server-address": "127.0.0.1",
            "arq-server-port": split_address(free_address())[1],
        }
        self.process = subprocess.Popen(
            ["fldigi", *(f"--{name}={value}" for name, value in options.items())],
            env=env | {"HOME": os.fspath(self._home)},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        wait_until(self._is_up, 90, pause=0.2)
        self.call("modem.set_by_name", "RTTY")
        self.call("modem.set_carrier", 1500)

    def freeze(self, seconds):
        self.process.send_signal(signal.SIGSTOP)
        time.sleep(seconds)
        self.process.send_signal(signal.SIGCONT)

    def kill(self):
        if self.process:
            self.process.kill()
            self.process.wait()

    def _is_up(self):
        assert self.process.poll() is None, "fldigi ended by itself"
        with suppress(OSError):
            return self.call("main.get_trx_state") == "RX"
        return False
