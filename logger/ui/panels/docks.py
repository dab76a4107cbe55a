"""Which panels a contest gets, and where they stand until the operator moves them."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDockWidget, QMainWindow, QMenu, QTabWidget, QWidget

from logger.aids import Aids
from logger.language import tr
from logger.shack import Rtty
from logger.station import Station
from logger.ui.panels.band_map import BandMapPanel
from logger.ui.panels.check import CheckPanel
from logger.ui.panels.multipliers import MultiplierPanel
from logger.ui.panels.panel import Panel
from logger.ui.panels.rate import RatePanel
from logger.ui.panels.score import ScorePanel
from logger.ui.widgets import theme

_LEFT, _RIGHT = Qt.DockWidgetArea.LeftDockWidgetArea, Qt.DockWidgetArea.RightDockWidgetArea
_LEFT_WIDTH, _RTTY_WIDTH, _RIGHT_WIDTH = 225, 340, 410
_CHECK_HEIGHT, _TABS_HEIGHT = 110, 260


class Dock(QDockWidget):
    """It cannot float: a window of its own would take the keyboard from the entry line."""

    def __init__(self, area: QMainWindow, name: str, title: str, panel: Panel) -> None:
        super().__init__(title, area)
        self.panel = panel
        self._in_front = False
        self.setObjectName(name)
        self.setFont(theme.font(0.9))
        self.setWidget(panel)
        panel.setAccessibleName(title)
        feature = QDockWidget.DockWidgetFeature
        self.setFeatures(feature.DockWidgetClosable | feature.DockWidgetMovable)
        self.visibilityChanged.connect(self._on_visibility)

    def bring_forward(self) -> None:
        self.show()
        self.raise_()

    def add_switch(self, menu: QMenu) -> None:
        """The switch first brings a covered tab forward, so that no mouse is needed."""
        action = menu.addAction(self.windowTitle())
        action.setCheckable(True)
        action.triggered.connect(lambda: self.hide() if self._in_front else self.bring_forward())
        menu.aboutToShow.connect(lambda: action.setChecked(self._in_front))

    def _on_visibility(self, in_front: bool) -> None:
        self._in_front = in_front
        self.panel.set_seen(in_front)


def add_panels(area: QMainWindow, menu: QMenu, station: Station) -> None:
    """Dock the panels that suit this contest into `area`, each with its switch in `menu`."""
    aids, dock = Aids.of(station), partial(Dock, area)
    area.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.South)
    check = dock("check", tr("Check"), CheckPanel(station, aids))
    left = [dock("band-map", tr("Band map"), BandMapPanel(station, aids))]
    tabs = _tabs(area, station, aids)
    if station.logbook.practice and (training := _training(area, menu, station)):
        left.insert(0, training[0])
        tabs.append(training[1])
    left[:0] = printing = _teleprinters(area, station, aids)
    for each in left:
        area.addDockWidget(_LEFT, each)
    area.addDockWidget(_RIGHT, check)
    area.addDockWidget(_RIGHT, tabs[0])
    for each in tabs[1:]:
        area.tabifyDockWidget(tabs[0], each)
    tabs[0].raise_()
    widths = [_RTTY_WIDTH if printing else _LEFT_WIDTH, _RIGHT_WIDTH]
    area.resizeDocks([left[0], check], widths, Qt.Orientation.Horizontal)
    area.resizeDocks([check, tabs[0]], [_CHECK_HEIGHT, _TABS_HEIGHT], Qt.Orientation.Vertical)
    heights = (
        [_TABS_HEIGHT] * len(left) if printing else [_CHECK_HEIGHT, _TABS_HEIGHT][-len(left) :]
    )
    area.resizeDocks(left, heights, Qt.Orientation.Vertical)
    for each in (check, *left, *tabs):
        each.add_switch(menu)
    menu.addSeparator()
    sources = menu.addAction(tr("Call lists and cluster…"))
    sources.triggered.connect(lambda: _edit_sources(area.window(), station, aids))
    console = menu.addAction(tr("Cluster commands…"))
    console.triggered.connect(lambda: _open_console(area.window(), station, aids))


def _tabs(area: QMainWindow, station: Station, aids: Aids) -> list[Dock]:
    """The one that guides the next QSO comes first."""
    rules, dock = station.logbook.contest.rules, partial(Dock, area)
    tabs = []
    if "locator" in rules.exchange.kinds:
        from logger.ui.panels.locator_map import LocatorMapPanel

        tabs.append(dock("locator-map", tr("Locators"), LocatorMapPanel(station, aids)))
    if rules.scoring.multipliers:
        tabs.append(dock("multipliers", tr("Multipliers"), MultiplierPanel(station, aids)))
    tabs.append(dock("score", tr("Score"), ScorePanel(station, aids)))
    return [*tabs, dock("rate", tr("Rate"), RatePanel(station, aids))]


def _teleprinters(area: QMainWindow, station: Station, aids: Aids) -> list[Dock]:
    if not (rtty := station.service(Rtty)):
        return []
    from logger.ui.panels.rtty import RttyPanel

    return [
        Dock(
            area, f"rtty-{n}", tr("RTTY, radio {radio}", radio=n), RttyPanel(station, aids, rtty, n)
        )
        for n in rtty.papers
    ]


def _training(area: QMainWindow, menu: QMenu, station: Station) -> tuple[Dock, Dock] | None:
    from logger.practice import Trainer
    from logger.ui.panels.trainer import ReviewPanel, TrainerPanel

    if trainer := station.service(Trainer):
        heard, miscopies = TrainerPanel(station, trainer), ReviewPanel(station, trainer)
        review = Dock(area, "review", tr("Review"), miscopies)
        miscopies.wanted.connect(review.bring_forward)
        heard.add_actions(menu)
        menu.addSeparator()
        return Dock(area, "trainer", tr("Trainer"), heard), review
    return None


def _edit_sources(window: QWidget, station: Station, aids: Aids) -> None:
    from logger.ui.panels.sources import SourcesDialog

    SourcesDialog(window, station, aids).show()


def _open_console(window: QWidget, station: Station, aids: Aids) -> None:
    from logger.ui.panels.console import ConsoleDialog

    ConsoleDialog(window, station, aids).show()
