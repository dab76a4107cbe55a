"""The operating window's menus, and the commands that open something."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from exchange import Qso
from logger.banners import Severity
from logger.keys import Command
from logger.language import shown, tr
from logger.station import Station
from logger.text import say
from logger.ui.background import USER_ERRORS
from logger.ui.dialogs.base import Question
from logger.ui.dialogs.entry import EntryDialog, entry_title
from logger.ui.dialogs.export import ExportDialog
from logger.ui.dialogs.preferences import PreferencesDialog
from logger.ui.dialogs.qso import EditDialog, PaperDialog
from logger.ui.dialogs.small import ClockDialog, KeyboardCwDialog, OperatorDialog
from logger.ui.widgets import listen

if TYPE_CHECKING:
    from logger.ui.main_window import MainWindow

_OPERATING = (
    *(Command.RUN_OR_SEARCH, Command.ESM, Command.REPEAT_CQ, Command.KEYBOARD_CW),
    *(Command.FASTER, Command.SLOWER, Command.WIPE, Command.LOG, Command.TAKE_HINT),
    *(Command.SWAP, Command.STEREO, Command.OPERATOR),
)


class Menus:
    def __init__(self, window: "MainWindow", station: Station, station_file: Path) -> None:
        self._window, self._station, self._station_file = window, station, station_file
        bar = window.menuBar()
        self._file_menu(bar.addMenu(tr("File")))
        self._log_menu(bar.addMenu(tr("Log")))
        operate = bar.addMenu(tr("Operate"))
        for command in _OPERATING:
            self._add_command(operate, command)
        self._station_menu(bar.addMenu(tr("Station")))
        self.view = bar.addMenu(tr("View"))
        self._requests: dict[Command, Callable[[], object]] = {
            Command.EDIT_LAST: lambda: self._edit(station.logbook.last_qso()),
            Command.VOID_LAST: lambda: self._void(
                station.logbook.last_qso(station.desk.line.radio)
            ),
            Command.KEYBOARD_CW: lambda: KeyboardCwDialog(window, station).show(),
            Command.OPERATOR: lambda: OperatorDialog(window, station).show(),
            Command.FIND: window.log.start_search,
        }
        listen(window, station.desk.requested, self._on_request)

    def confirm_leaving(self, leave: Callable[[], object]) -> bool:
        """True if leaving would stop the contest's recording, and the user is being asked."""
        recording = self._station.recording
        if self._station.logbook.practice or not (recording.due and recording.status.recording):
            return False
        text = tr("The contest is on. This stops the recording, and the gap will be declared.")
        Question(self._window, tr("Stop the recording?"), text, tr("Stop recording"), leave).show()
        return True

    def _file_menu(self, menu: QMenu) -> None:
        window, station = self._window, self._station
        title = entry_title(station.logbook.contest.rules.schedule.envelope)
        self._add(menu, f"{title}…", lambda: EntryDialog(window, station).show())
        self._add(menu, tr("Import…"), self._import)
        self._add(menu, tr("Export for the judges…"), lambda: ExportDialog(window, station).show())
        menu.addSeparator()
        self._add(menu, tr("Preferences…"), self._edit_preferences)
        menu.addSeparator()
        self._add(menu, tr("Close the log"), partial(self._leave, window.start_screen_wanted.emit))
        self._add(menu, tr("Quit"), partial(self._leave, window.close))

    def _log_menu(self, menu: QMenu) -> None:
        table = self._window.log.table
        for command in (Command.EDIT_LAST, Command.VOID_LAST, Command.FIND):
            self._add_command(menu, command)
        menu.addSeparator()
        edit = self._add(
            menu, tr("Edit the chosen QSO"), lambda: self._edit(table.chosen()), "Enter"
        )
        void = self._add(menu, tr("Void or restore it"), lambda: self._void(table.chosen()), "Del")
        table.addActions([edit, void])
        table.edit_wanted.connect(edit.trigger)
        table.void_wanted.connect(void.trigger)
        menu.addSeparator()
        self._add(menu, tr("QSOs from a paper log…"), self._paper)

    def _station_menu(self, menu: QMenu) -> None:
        window, station = self._window, self._station
        self._add(menu, tr("Set the clock…"), lambda: ClockDialog(window, station).show())
        record = self._add(menu, tr("Record the radios"), self._switch_recording)
        record.setCheckable(True)
        record.setEnabled(station.recording.recorder is not None)
        menu.aboutToShow.connect(lambda: record.setChecked(station.recording.wanted))
        menu.addSeparator()
        for radio in station.air.radios:
            self._add_service_switch(menu, radio)

    def _add_service_switch(self, menu: QMenu, radio: int) -> None:
        air, state = self._station.air, self._station.logbook.state

        def switch() -> None:
            if not state.in_service.get(radio, True):
                air.set_in_service(radio, in_service=True)
                return
            text = tr(
                "Efir will stop watching radio {radio} and let the other one transmit."
                " Do this only if it is switched off. The referee's protocol will show it.",
                radio=radio,
            )
            work = partial(air.set_in_service, radio, in_service=False)
            Question(self._window, action.text(), text, tr("Take out of service"), work).show()

        action = self._add(menu, tr("Radio {radio} is out of service", radio=radio), switch)
        action.setCheckable(True)
        menu.aboutToShow.connect(lambda: action.setChecked(not state.in_service.get(radio, True)))

    def _add(self, menu: QMenu, text: str, work: Callable[[], object], key: str = "") -> QAction:
        """The key is only shown here: the key router alone acts on keys."""
        action = menu.addAction(text.replace("&", "&&") + (f"\t{key}" if key else ""))
        action.triggered.connect(lambda: self._guarded(work))
        return action

    def _add_command(self, menu: QMenu, command: Command) -> None:
        perform = partial(self._station.desk.perform, command)
        self._add(menu, shown(command.label), perform, self._window.router.key_of(command))

    def _guarded(self, work: Callable[[], object]) -> None:
        try:
            work()
        except USER_ERRORS as error:
            self._station.banners.flash(str(error))

    def _on_request(self, command: Command) -> None:
        if command in self._requests:
            self._guarded(self._requests[command])

    def _edit(self, qso: Qso | None) -> None:
        self._station.corrections.check_unlocked()
        if qso:
            EditDialog(self._window, self._station, qso).show()

    def _void(self, qso: Qso | None) -> None:
        if qso:
            self._station.corrections.void(qso.id, voided=not qso.voided)
            if not qso.voided:
                message = say("{call} is void. Del on its row restores it", call=qso.call)
                self._station.banners.flash(message, Severity.NOTE)

    def _paper(self) -> None:
        self._station.corrections.check_unlocked()
        PaperDialog(self._window, self._station).show()

    def _import(self) -> None:
        from logger.ui.dialogs.importing import ImportDialog

        self._station.corrections.check_unlocked()
        ImportDialog(self._window, self._station).show()

    def _edit_preferences(self) -> None:
        window, station = self._window, self._station
        rules = station.logbook.contest.rules
        PreferencesDialog(
            window, station.preferences, rules, window.preferences_changed.emit
        ).show()

    def _switch_recording(self) -> None:
        recording = self._station.recording
        if recording.wanted:
            self._leave(partial(recording.set_wanted, False))
        else:
            recording.set_wanted(True)

    def _leave(self, leave: Callable[[], object]) -> None:
        if not self.confirm_leaving(leave):
            leave()
