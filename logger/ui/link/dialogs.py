"""Pairing two PCs, joining from a PC that has no log, and a message to the partner."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QRadioButton, QWidget

from exchange import Contest
from logger.language import tr
from logger.link import pairing
from logger.settings import LinkSettings, StationSettings
from logger.storage import Logbook
from logger.system import logs_folder
from logger.ui.dialogs import Dialog
from logger.ui.widgets import USER_ERRORS, LatinField, in_background, label, theme
from logger.ui.widgets.theme import Tone

_LONGEST_MESSAGE = 80


def own_addresses() -> list[str]:
    """This PC's IPv4 addresses, those of a cable first."""
    from PySide6.QtNetwork import QAbstractSocket, QNetworkInterface

    kinds = QNetworkInterface.InterfaceType
    order = {kinds.Ethernet: 0, kinds.Loopback: 2}
    cards = sorted(QNetworkInterface.allInterfaces(), key=lambda card: order.get(card.type(), 1))
    return [
        f"{entry.ip().toString()}:{pairing.PORT}"
        for card in cards
        for entry in card.addressEntries()
        if entry.ip().protocol() == QAbstractSocket.NetworkLayerProtocol.IPv4Protocol
    ]


class _LinkDialog(Dialog):
    """The fields that pairing and joining share."""

    def __init__(self, parent: QWidget | None, title: str, action: str, station_file: Path) -> None:
        super().__init__(parent, title, action)
        self._station_file = station_file
        try:
            self._stored = pairing.stored_settings(station_file)
        except USER_ERRORS:
            # Saving reads the file again, and shows what is wrong with it.
            self._stored = StationSettings()
        self.address = QComboBox(editable=True)
        self.address.setFont(theme.font(1.5, bold=True, fixed=True))
        self.code = LatinField(spaces=True, scale=1.5)
        self.radio = QComboBox()
        for number, radio in enumerate(self._stored.radio, 1):
            self.radio.addItem(f"{number}   {radio.cat_device or ''}")
        self.widen(72)

    def _add_fields(self) -> QFormLayout:
        form = self.add_form()
        form.addRow(tr("Address of the first PC"), self.address)
        form.addRow(tr("Pairing code"), self.code)
        form.addRow(tr("The one radio that this PC keeps"), self.radio)
        form.setRowVisible(self.radio, self.radio.count() > 1)
        return form

    def _fill(self, *, listen: bool) -> None:
        link = self._stored.link
        known = link if link and bool(link.listen) == listen else None
        addresses = [*([known.address] if known else []), *(own_addresses() if listen else [])]
        self.address.clear()
        self.address.addItems(list(dict.fromkeys(addresses)))
        self.code.setText(known.code if known else pairing.new_code() if listen else "")

    def _typed(self, *, listen: bool) -> LinkSettings:
        return pairing.link_settings(self.address.currentText(), self.code.text(), listen=listen)

    def _save(self, link: LinkSettings) -> None:
        pairing.save_link(self._station_file, link, max(0, self.radio.currentIndex()))


class PairingDialog(_LinkDialog):
    def __init__(self, parent: QWidget, station_file: Path, changed: Callable[[], object]) -> None:
        super().__init__(parent, tr("Link two PCs"), tr("Link them"), station_file)
        self._changed = changed
        self.first = QRadioButton(tr("This is the first PC: radio 1, the recording and the clock"))
        self.second = QRadioButton(tr("This is the second PC: radio 2"))
        self.advice = label(tone=Tone.MUTED)
        self.body.addWidget(self.first)
        self.body.addWidget(self.second)
        self._add_fields()
        self.body.addWidget(self.advice)
        link = self._stored.link
        (self.second if link and link.connect else self.first).setChecked(True)
        self.first.toggled.connect(self._choose_side)
        self._choose_side()

    def apply(self) -> None:
        link = self._typed(listen=self.first.isChecked())
        if link != self._stored.link:
            self._save(link)
            self._changed()

    def _choose_side(self) -> None:
        listen = self.first.isChecked()
        self._fill(listen=listen)
        self.advice.setText(
            tr("Choose the address of the cable, and enter it and the code on the second PC.")
            if listen
            else tr("Enter what the first PC shows in this window.")
        )


class JoinDialog(_LinkDialog):
    def __init__(
        self, parent: QWidget | None, station_file: Path, operate: Callable[[Logbook], object]
    ) -> None:
        super().__init__(parent, tr("Join the other PC"), tr("Join"), station_file)
        self._operate = operate
        self._asking = False
        advice = tr("This PC gets radio 2, and a copy of the log that is open on the first PC.")
        self.body.addWidget(label(advice))
        self._add_fields()
        self.progress = label(tone=Tone.MUTED)
        self.body.addWidget(self.progress)
        self._fill(listen=False)

    def accept(self) -> None:
        if not self._asking:
            self.attempt(self._ask)

    def _ask(self) -> None:
        from logger.link.joining import ask_for_contest

        link = self._typed(listen=False)
        self._set_asking(True)
        in_background(
            self, lambda: ask_for_contest(link), lambda found: self._join(link, found), self._fail
        )

    def _join(self, link: LinkSettings, contest: Contest) -> None:
        from logger.link.joining import free_log_path

        def start() -> None:
            self._save(link)
            self._operate(Logbook.create(free_log_path(logs_folder(), contest), contest))

        self._set_asking(False)
        if self.isVisible() and self.attempt(start):
            super().accept()

    def _fail(self, message: str) -> None:
        self._set_asking(False)
        self.show_error(message)

    def _set_asking(self, asking: bool) -> None:
        self._asking = asking
        self.progress.setText(tr("Asking the other PC…") if asking else "")


class TalkDialog(Dialog):
    def __init__(self, parent: QWidget, talk: Callable[[str], object]) -> None:
        super().__init__(parent, tr("Message to the partner"), tr("Send"))
        self._talk = talk
        self.text = QLineEdit(maxLength=_LONGEST_MESSAGE)
        self.text.setFont(theme.font(1.3))
        self.text.setAccessibleName(self.windowTitle())
        self.body.addWidget(self.text)
        self.widen(70)

    def apply(self) -> None:
        self._talk(self.text.text())
