"""The panels that dock around the log."""

from PySide6.QtWidgets import QMainWindow, QMenu

from logger.station import Station


def add_panels(area: QMainWindow, menu: QMenu, station: Station) -> None:
    """Dock the panels that suit this contest into `area`, each with its switch in `menu`."""
