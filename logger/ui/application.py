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
from logger.wakefulness import stay_awake


def run_interface(logbook: Logbook | None, station_file: Path | None, language: str | None) -> int:
    """Operate `logbook`; without one, begin at the start screen."""
    screens = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform == "linux" and not any(map(os.environ.get, screens)):
        raise InputError(say("There is no display to open a window on"))
    stay_awake(display=True)
    _claim_the_taskbar_icon()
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


def _claim_the_taskbar_icon() -> None:
    """Outside a bundle, Windows would show Python's."""
    if sys.platform == "win32" and not getattr(sys, "frozen", False):
        import ctypes

        ctypes.windll.shell32.SetCurrentProcessExplicitAppUserModelID("Efir")
