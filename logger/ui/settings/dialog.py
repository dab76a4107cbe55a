"""Puts the pages together, fills their lists, tests them and saves the file."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import msgspec
from PySide6.QtWidgets import QDialogButtonBox, QTabWidget, QWidget

import audio
from exchange import InputError
from logger.checks import Result
from logger.diagnostics import radio_probes, run_probes, station_probes
from logger.language import tr
from logger.settings import StationSettings, save_station, use_hamlib
from logger.shack import fldigi_probes, program_probes
from logger.station import Station
from logger.ui.diagnostics import ResultList
from logger.ui.dialogs import Dialog, button
from logger.ui.settings.fields import ModelBox, PortBox, SoundBox
from logger.ui.settings.hamlib import HamlibNotice
from logger.ui.settings.programs_page import ProgramsPage
from logger.ui.settings.radio_page import RadioPage
from logger.ui.settings.station_page import StationPage
from logger.ui.settings.stored import keep_damaged, read_stored
from logger.ui.widgets import in_background, label
from logger.ui.widgets.theme import Tone
from resources.common.text import say
from rigctl.checks import serial_ports
from rigctl.radios.hamlib import hamlib_models


class SettingsDialog(Dialog):
    """`saved` is called once the file is written. `station` is the one that is running."""

    def __init__(
        self,
        parent: QWidget | None,
        station_file: Path,
        saved: Callable[[], object] = lambda: None,
        station: Station | None = None,
    ) -> None:
        super().__init__(parent, tr("Station settings"), tr("Save"))
        self._file, self._saved, self._station = station_file, saved, station
        self._missing: dict[str, None] = {}
        stored, damage = read_stored(station_file)
        self._hamlib = stored.hamlib
        use_hamlib(stored.hamlib)
        self.radios, self.shared = _radio_pages(stored), StationPage(stored)
        self.tabs, self.results = QTabWidget(), ResultList()
        for page in self.radios:
            self.tabs.addTab(page, tr("Radio {radio}", radio=page.number))
        self.tabs.addTab(self.shared, tr("Station"))
        self.programs = ProgramsPage(stored)
        self.tabs.addTab(self.programs, tr("Other programs"))
        self.no_hamlib = HamlibNotice(self.shared.hamlib)
        self.shared.hamlib.found.connect(self._fill_models)
        self.shared.hamlib.checked.connect(self._show_wrong_hamlib)
        self.progress, self.notice = label(tone=Tone.MUTED), label(tone=Tone.WARNING)
        self.test = button(tr("Test this page"), lambda: self.attempt(self._test))
        self.rescan = button(tr("Look for devices again"), self._fill_lists)
        for each in (self.test, self.rescan):
            self.buttons.addButton(each, QDialogButtonBox.ButtonRole.ResetRole)
        for widget in (self.no_hamlib, self.tabs, self.progress, self.results, self.notice):
            self.body.addWidget(widget, 1 if widget is self.results else 0)
        self.results.setMinimumHeight(3 * self.fontMetrics().height())
        self.progress.setText(tr("The test never transmits."))
        if damage:
            text = tr(
                "{damage}\nThe file is untouched. Save replaces it and keeps a copy beside it.",
                damage=damage,
            )
            self.show_error(text)
        self.resize(1000, 640)
        self._fill_lists()

    def apply(self) -> None:
        if not self.test.isEnabled():
            raise InputError(say("The test still holds the ports; save when it has ended"))
        self.shared.hamlib.insist()
        pages = [page for page in self.radios if page.used.isChecked()]
        if pages and pages[0] is not self.radios[0]:
            raise InputError(say("A station with one radio has it as radio 1"))
        radios = tuple(page.value() for page in pages)
        # Read again: the PCs may have been paired while this dialog was open.
        stored, damage = read_stored(self._file)
        keys = msgspec.structs.asdict(self.shared.value())
        keys.update(radio=radios, link=stored.link)
        try:
            settings = StationSettings(**keys | self.programs.entries())
        except ValueError as error:
            raise InputError(str(error)) from error
        if damage:
            keep_damaged(self._file)
        self.programs.keep_password()
        save_station(settings, self._file)
        self._hamlib = settings.hamlib
        self._saved()

    def done(self, result: int) -> None:
        running = self._station if result != self.DialogCode.Accepted else None
        self.shared.hamlib.leave_in_use(
            running.equipment.settings.hamlib if running else self._hamlib
        )
        super().done(result)

    def _test(self) -> None:
        page, title = self.tabs.currentWidget(), self.tabs.tabText(self.tabs.currentIndex())
        self.shared.hamlib.insist()
        if isinstance(page, RadioPage):
            radio = page.value()
            probes = radio_probes(radio, self._station) + fldigi_probes(radio, self._station)
        elif page is self.programs:
            password = self.programs.password.text()
            probes = program_probes(self.programs.value(), self._station, password)
        else:
            probes = station_probes(self.shared.value(), self._station)

        def finish(results: list[Result], error: str = "") -> None:
            self.test.setEnabled(True)
            self.progress.setText(tr("Test of “{page}”:", page=title))
            self.results.set(results)
            self.show_error(error)

        self.test.setEnabled(False)
        self.progress.setText(tr("Testing “{page}”…", page=title))
        self.results.set([])
        in_background(self, partial(run_probes, probes), finish, partial(finish, []))

    def _fill_lists(self) -> None:
        self._missing.clear()
        self._show_notice()
        self.shared.hamlib.check()
        sound = self.findChildren(SoundBox)
        lists: tuple[tuple[Callable[[], Sequence[Any]], Sequence[Any]], ...] = (
            (serial_ports, self.findChildren(PortBox)),
            (audio.input_devices, [box for box in sound if not box.output]),
            (audio.output_devices, [box for box in sound if box.output]),
        )
        for find, boxes in lists:
            in_background(self, find, partial(_fill, boxes), self._list_failed)

    def _show_wrong_hamlib(self, fault: str) -> None:
        """Nothing can be saved until that field is mended or emptied."""
        if fault and self.shared.hamlib.is_changed:
            self.tabs.setCurrentWidget(self.shared)

    def _fill_models(self) -> None:
        for page in self.radios:
            page.keying.ask_again()
        fill = partial(_fill, self.findChildren(ModelBox))
        in_background(self, hamlib_models, fill, self._list_failed)

    def _list_failed(self, message: str) -> None:
        self._missing[message] = None
        self._show_notice()

    def _show_notice(self) -> None:
        notices = list(self._missing)
        if self._station and not self._station.logbook.practice:
            notices.append(
                tr(
                    "! Saving restarts the radios and the recording for a moment. During the"
                    " contest that leaves a gap in the audio and in the referee's protocol."
                )
            )
        self.notice.setText("\n".join(notices))
        self.notice.setVisible(bool(notices))


def _radio_pages(stored: StationSettings) -> list[RadioPage]:
    """With a link, this PC has one of the two radios."""
    numbers = (stored.first_radio,) if stored.link else (1, 2)
    tables = (*stored.radio, None, None)
    return [
        RadioPage(number, table, used=table is not None or number == numbers[0])
        for number, table in zip(numbers, tables, strict=False)
    ]


def _fill(boxes: Sequence[Any], found: Sequence[Any]) -> None:
    for box in boxes:
        box.fill(found)
