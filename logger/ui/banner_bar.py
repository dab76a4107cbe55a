"""Shows the station's banners."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from logger.banners import Banners, Severity
from logger.language import shown, tr
from logger.ui import theme
from logger.ui.theme import Tone
from logger.ui.widgets import Piece, Readout, listen

_ROWS = 3
_LOOKS = {
    Severity.NOTE: ("ℹ", Tone.ACCENT),
    Severity.WARNING: ("!", Tone.WARNING),
    Severity.ALARM: ("‼", Tone.ALARM),
}


class BannerBar(QWidget):
    """Lies under the entry lines, so that a new banner never moves what is being typed."""

    def __init__(self, banners: Banners) -> None:
        super().__init__()
        self._banners = banners
        self._rows = [Readout(theme.font(1.05, bold=True)) for _ in range(_ROWS)]
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        for row in self._rows:
            layout.addWidget(row)
        listen(self, banners.changed, self._refresh)
        self._refresh()

    def text(self) -> str:
        return "\n".join(row.text() for row in self._rows).strip()

    def _refresh(self) -> None:
        banners = self._banners.current()
        self.setToolTip("\n".join(shown(banner.message) for banner in banners))
        for index, row in enumerate(self._rows):
            row.setVisible(index == 0 or index < len(banners))
            if index >= len(banners):
                row.set()
                continue
            sign, tone = _LOOKS[banners[index].severity]
            hidden = len(banners) - _ROWS if index == _ROWS - 1 else 0
            row.set(
                Piece(tr("{count} more", count=hidden) if hidden > 0 else "", Tone.PLAIN, True),
                Piece(f"{sign}  {shown(banners[index].message)}", tone, filled=True),
            )
