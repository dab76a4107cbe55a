"""The log table, with its search field."""

from PySide6.QtCore import QRect, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView, QVBoxLayout, QWidget

from exchange import Qso
from logger.language import tr
from logger.logbook import Logbook
from logger.ui import theme
from logger.ui.entry_field import LatinField
from logger.ui.log_model import LogModel
from logger.ui.theme import Tone

_PAD = 6


class LogTable(QTableView):
    """Follows the newest QSO unless the operator is looking through it."""

    edit_wanted = Signal()
    void_wanted = Signal()

    def __init__(self, logbook: Logbook) -> None:
        super().__init__()
        self.log = LogModel(logbook, self)
        self.setModel(self.log)
        self.setFont(theme.font(1.05, fixed=True))
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.setTabKeyNavigation(False)
        rows, header = self.verticalHeader(), self.horizontalHeader()
        rows.hide()
        rows.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        rows.setMinimumSectionSize(1)
        rows.setDefaultSectionSize(self.fontMetrics().height() + 4)
        header.setFont(theme.font(0.9))
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setHighlightSections(False)
        header.setStretchLastSection(True)
        for index, column in enumerate(self.log.columns):
            cell = self.fontMetrics().horizontalAdvance("0" * column.characters)
            title = header.fontMetrics().horizontalAdvance(column.title)
            header.resizeSection(index, max(cell, title) + 2 * _PAD)
        self.doubleClicked.connect(self.edit_wanted)
        self.verticalScrollBar().rangeChanged.connect(self.follow)

    def follow(self) -> None:
        if not self.hasFocus():
            self.verticalScrollBar().setValue(self.verticalScrollBar().maximum())

    def chosen(self) -> Qso | None:
        rows = self.selectionModel().selectedRows()
        return self.log.qso(rows[0].row()) if rows else None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.edit_wanted.emit()
        elif event.key() == Qt.Key.Key_Delete:
            self.void_wanted.emit()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        """Draws whole rows: the stock delegate would ask Python seven questions for each cell."""
        area, height = event.rect(), self.verticalHeader().defaultSectionSize()
        first = self.rowAt(area.top())
        if first < 0:
            return
        spans = [
            (self.columnViewportPosition(column) + _PAD, self.columnWidth(column) - _PAD)
            for column in range(len(self.log.columns))
        ]
        current = self.currentIndex().row() if self.selectionModel().hasSelection() else -1
        align = int(Qt.AlignmentFlag.AlignVCenter) | int(Qt.TextFlag.TextSingleLine)
        with QPainter(self.viewport()) as painter:
            for index in range(first, self.log.rowCount()):
                top = self.rowViewportPosition(index)
                if top > area.bottom():
                    break
                row, band = self.log.row(index), QRect(0, top, self.viewport().width(), height)
                if index == current:
                    painter.fillRect(band, theme.colour(Tone.ACCENT))
                elif index % 2:
                    painter.fillRect(band, theme.stripe_colour())
                painter.setPen(theme.base_colour() if index == current else theme.colour(row.tone))
                for (left, width), text in zip(spans, row.cells, strict=True):
                    if text:
                        painter.drawText(left, top, width, height, align, text)
                if row.voided:
                    painter.drawLine(0, band.center().y(), spans[-1][0] - _PAD, band.center().y())


class LogView(QWidget):
    def __init__(self, logbook: Logbook) -> None:
        super().__init__()
        self.table = LogTable(logbook)
        self.query = LatinField(spaces=True)
        self.query.setPlaceholderText(
            tr("Search calls and exchanges. Enter: to the list. Esc: back")
        )
        self.query.textChanged.connect(self.table.log.search)
        self.query.returnPressed.connect(self._enter_table)
        self.query.hide()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.query)
        layout.addWidget(self.table)

    def start_search(self) -> None:
        self.query.show()
        self.query.setFocus()

    def leave(self) -> None:
        """Back to the whole log and its newest QSO."""
        self.query.clear()
        self.query.hide()
        self.table.clearSelection()
        self.table.follow()

    def _enter_table(self) -> None:
        self.table.setFocus()
        self.table.selectRow(self.table.log.rowCount() - 1)
