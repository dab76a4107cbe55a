"""Starts Qt and runs a session until the user or the system ends it."""

import os
import signal
import sys
from contextlib import closing
from importlib.resources import files
from pathlib import Path

from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from exchange import InputError
from logger.crashes import reporting_crashes
from logger.logbook import Logbook
from logger.text import say
from logger.ui.session import Session


def run_interface(logbook: Logbook | None, station_file: Path | None, language: str | None) -> int:
    """Operate `logbook`; without one, begin at the start screen."""
    screens = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform == "linux" and not any(map(os.environ.get, screens)):
        raise InputError(say("There is no display to open a window on"))
    _settle_in_windows()
    application = QApplication.instance() or QApplication(["efir"])
    QApplication.setApplicationName("Efir")
    QApplication.setDesktopFileName("efir")
    QApplication.setWindowIcon(QIcon(str(files("resources") / "icons" / "efir.svg")))
    with closing(Session(station_file, language)) as session:
        if logbook:
            session.operate(logbook)
        else:
            session.show_start_screen()
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: application.exit(0))
        with reporting_crashes(session.trouble.emit):
            return application.exec()


def _settle_in_windows() -> None:
    """A PC that falls asleep in a quiet hour would leave a gap in the recording."""
    if sys.platform == "win32":
        import ctypes

        keep_system_and_display_on = 0x80000003
        ctypes.windll.kernel32.SetThreadExecutionState(ctypes.c_uint(keep_system_and_display_on))
        if not getattr(sys, "frozen", False):
            # Otherwise the taskbar shows Python's icon.
            ctypes.windll.shell32.SetCurrentProcessExplicitAppUserModelID("Efir")
