"""A real X screen, and the real `efir` process on it, worked through xdotool."""

import os
import subprocess
import sys
from contextlib import contextmanager

from tests.support.waiting import wait_until


class Screen:
    def __init__(self, display):
        self.env = os.environ | {"DISPLAY": display, "QT_QPA_PLATFORM": "xcb"}

    def xdotool(self, *arguments):
        done = subprocess.run(["xdotool", *arguments], env=self.env, capture_output=True, text=True)
        return done.stdout.strip()

    @contextmanager
    def efir(self, *arguments, title, command=(sys.executable, "-m", "logger")):
        """Starts Efir and waits until a window with `title` has the keyboard."""
        process = subprocess.Popen([*command, *map(str, arguments)], env=self.env)

        def ready():
            assert process.poll() is None, "Efir ended by itself"
            return title in self.xdotool("getwindowfocus", "getwindowname")

        try:
            wait_until(ready, 60)
            yield process
        finally:
            process.kill()
            process.wait()


@contextmanager
def virtual_screen():
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp"]
    with subprocess.Popen([*command, "-noreset"], stdout=subprocess.PIPE, text=True) as server:
        try:
            yield Screen(f":{int(server.stdout.readline())}")
        finally:
            server.terminate()
