"""The F-keys. Those that Enter would send are lit."""

from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QHBoxLayout, QSizePolicy, QWidget

from logger.esm import Step
from logger.keys import MESSAGE_KEYS, Command
from logger.language import shown, tr
from logger.messages import LABELS, layout
from logger.station import Station
from logger.ui import theme
from logger.ui.keyboard import KeyRouter
from logger.ui.theme import Tone


class _Key(QAbstractButton):
    def __init__(self, text: str) -> None:
        super().__init__()
        self.lit = False
        self.setText(text)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        metrics = self.fontMetrics()
        return QSize(metrics.horizontalAdvance(self.text()) + 16, metrics.height() + 10)

    def set_lit(self, lit: bool) -> None:
        if lit != self.lit:
            self.lit = lit
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setPen(theme.line_colour())
            painter.setBrush(theme.colour(Tone.ACCENT) if self.lit else theme.stripe_colour())
            painter.drawRect(self.rect().adjusted(0, 0, -1, -1))
            painter.setPen(theme.base_colour() if self.lit else theme.colour(Tone.PLAIN))
            text = self.fontMetrics().elidedText(
                self.text(), Qt.TextElideMode.ElideRight, self.width() - 4
            )
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, text)


class KeyBar(QWidget):
    def __init__(self, station: Station, router: KeyRouter) -> None:
        super().__init__()
        row = QHBoxLayout(self)
        row.setContentsMargins(1, 0, 1, 0)
        row.setSpacing(4)
        self.keys = {}
        for command, role in zip(MESSAGE_KEYS, layout(station.preferences.preset), strict=True):
            self.keys[role] = key = _Key(f"{router.key_of(command)}  {shown(LABELS[role])}")
            key.clicked.connect(partial(station.desk.perform, command))
            row.addWidget(key, 1)
        self.log = _Key(tr("Log it"))
        self.log.clicked.connect(partial(station.desk.perform, Command.LOG))
        row.addWidget(self.log, 1)

    def show_step(self, step: Step) -> None:
        for role, key in self.keys.items():
            key.set_lit(role in step.send)
        self.log.set_lit(step.log)
