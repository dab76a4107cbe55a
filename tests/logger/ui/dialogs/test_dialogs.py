from contextlib import closing
from datetime import timedelta
from pathlib import Path

import pytest
from PySide6.QtWidgets import QApplication

from audio import SimulatedReceiver
from logger.settings.keys import Command
from logger.settings.macros import Role
from logger.settings.preferences import Preferences
from logger.storage import events
from logger.storage.logbook import Logbook
from logger.system.crashes import reporting_crashes
from logger.system.paths import error_log
from logger.ui.dialogs.fields import PathField
from logger.ui.main_window import MainWindow
from logger.ui.session import Session
from tests.support.bench import START, SetClock, contest_of, qso
from tests.support.keyboard import choose, press, type_text


@pytest.fixture
def session(qtbot):
    with closing(Session(clock=SetClock())) as session:
        yield session


def confirm():
    QApplication.activeWindow().accept()


def test_a_new_user_creates_a_log_with_an_envelope_and_lands_in_it(session, tmp_path):
    session.show_start_screen()
    QApplication.processEvents()
    press("Return")
    dialog = QApplication.activeWindow()
    type_text("rrtc-onsite")
    dialog.file.edit.setText(str(tmp_path / "ours"))
    dialog.form.answers["envelope"].widget.rows[0][0].setFocus()
    for text in ("к55фф", "xyz", "r56bb", "klm", "r57cc", "qwe", "r58dd", "ab"):
        type_text(text)
        press("Tab")
    dialog.form.answers["operators"].widget.rows[0].lines["surname"].setText("Иванов")
    dialog.accept()
    assert dialog.error.text() == "Envelope, tour 4: AB is not three Latin letters"
    dialog.form.answers["envelope"].widget.rows[3][1].setText("ABC")
    dialog.accept()
    assert isinstance(session.window, MainWindow)
    contest = session.station.logbook.contest
    assert (contest.entry.envelope[0].call, f"{contest.start:%H:%M}") == ("R55AA", "07:00")
    remembered = Preferences.load()
    assert remembered.recent_logs == [str(tmp_path / "ours.efir")]
    assert [person.surname for person in remembered.last_entry.operators] == ["Иванов"]


def test_the_start_screen_names_a_wrong_file_and_stays(session, tmp_path):
    session.show_start_screen()
    (tmp_path / "notes.txt").write_text("not a log " * 30)
    session.window.open_log(tmp_path / "notes.txt")
    assert "notes.txt is not an Efir log" in session.window.error.text()


def test_a_new_theme_replaces_the_window_and_keeps_the_station_and_the_qso(
    session, tmp_path, qtbot
):
    session.operate(Logbook.create(tmp_path / "a.efir", contest_of()))
    station, first = session.station, session.window
    qtbot.waitUntil(first.isActiveWindow)
    type_text("r1aa")
    dialog = choose(first, "Preferences")
    first.referee_wanted.emit()
    session.referee.notes.text.setText("Half a no")
    dialog.looks.theme.setCurrentText("Dark")
    dialog.accept()
    qtbot.waitUntil(lambda: session.window is not first)
    assert (session.station, session.window.field.text()) == (station, "R1AA")
    assert QApplication.palette().window().color().lightness() < 100
    assert Preferences.load().theme == "dark"
    assert session.referee.isVisible() and session.referee.notes.text.text() == "Half a no"


def test_an_unexpected_exception_is_a_banner_and_a_file(session, tmp_path, qtbot, caplog):
    session.operate(Logbook.create(tmp_path / "a.efir", contest_of()))
    session.station.logbook.qsos_changed.connect(lambda ids: 1 / 0)
    qtbot.waitUntil(session.window.isActiveWindow)
    with reporting_crashes(session.trouble.emit):
        for call in ("r1aa", "r2bb"):
            type_text(call)
            press("Alt+Return")
    assert "Internal error ZeroDivisionError" in session.window.banners.text()
    assert "Traceback" in error_log().read_text("utf-8")
    assert len(session.station.logbook.qsos) == 2
    caplog.clear()


def test_export_lists_what_is_missing_previews_and_writes(open_window, make_bench, tmp_path):
    bench = make_bench(contest_of("samara-vhf", "R4HA"))
    dialog = choose(open_window(bench), "Export")
    assert "antenna" in dialog.form.answers and "envelope" not in dialog.form.answers
    bench.until(lambda: "Postal address" in dialog.missing.text())
    dialog.form.answers["address"].widget.setPlainText("Самара")
    bench.until(lambda: "Самара" in dialog.preview.toPlainText())
    assert "Postal address" not in dialog.missing.text()
    dialog.accept()
    bench.until(lambda: "Exported" in bench.banners())
    written = next((tmp_path / "test-report").glob("*.edi"))
    assert "Самара" in written.read_text("cp1251")
    assert bench.station.preferences.last_entry.address == "Самара"


def test_export_to_an_impossible_folder_keeps_the_dialog_open(window, bench, tmp_path):
    dialog = choose(window, "Export")
    dialog.folder.edit.setText(str(tmp_path / "test.efir" / "out"))
    dialog.accept()
    bench.until(lambda: "test.efir" in dialog.error.text())
    assert dialog.isVisible()


def test_import_takes_another_teams_file_only_when_asked_and_reports_what_it_added(window, bench):
    dialog = choose(window, "Import")
    dialog.file.edit.setText(str(Path(__file__).parents[3] / "cases/rrtc-onsite/R31A.cbr"))
    dialog.accept()
    bench.until(dialog.error.text)
    assert dialog.error.text().endswith("is R31A's, not R55AA's. Nothing is imported")
    dialog.other_station.setChecked(True)
    dialog.accept()
    bench.until(dialog.outcome.toPlainText)
    assert dialog.outcome.toPlainText().startswith("QSOs added: 7.")
    assert window.log.table.log.rowCount() == 7


def test_paper_qsos_are_taken_one_after_another(window, bench):
    dialog = choose(window, "QSOs from a paper log")
    for minute, call in (("20", "R1AA"), ("10", "R2BB")):
        dialog.fields["time"].setText(f"2027-07-17 07:{minute}")
        dialog.fields["call"].setText(call)
        dialog.accept()
    assert [(q.call, q.time.minute) for q in bench.logbook.qsos] == [("R2BB", 10), ("R1AA", 20)]


def test_preferences_refuse_a_clash_or_a_wrong_macro_and_change_nothing(window, bench):
    dialog = choose(window, "Preferences")
    dialog.looks.font_size.setValue(12)
    dialog.keys.fields[Command.SWAP].setText("F1")
    dialog.accept()
    assert "F1 is given to both" in dialog.error.text()
    dialog.keys.fields[Command.SWAP].setText("Alt+F9")
    dialog.messages.fields[Role.CQ, True].setText("CQ {ME}")
    dialog.accept()
    assert dialog.error.text() == "There is no macro {ME}"
    assert bench.station.preferences == Preferences()
    dialog.messages.fields[Role.CQ, True].setText("CQ *")
    dialog.accept()
    assert Preferences.load().keys == {"SWAP": ["Alt+F9"]}
    bench.press("F1")
    bench.until(lambda: bench.sent[1] == ["CQ R55AA"])


def test_the_clock_rounds_to_the_judges_signal(window, bench):
    bench.clock.set(START + timedelta(seconds=45))
    dialog = choose(window, "Set the clock")
    dialog.round_to_minute()
    dialog.accept()
    assert 5 < bench.clock.offset <= 15


def test_taking_a_radio_out_of_service_is_confirmed_and_journalled(window, bench):
    choose(window, "Radio 2 is out of service")
    assert bench.logbook.history(events.ServiceChanged) == []
    confirm()
    bench.until(lambda: "OFF" in window.cards[2].state.text())
    assert bench.logbook.history(events.ServiceChanged)[0].event == events.ServiceChanged(2, False)


def test_the_recording_starts_with_the_contest_and_stops_only_on_confirmation(
    open_window, make_bench
):
    bench = make_bench(qsos=[qso()], sources={1: SimulatedReceiver(), 2: SimulatedReceiver()})
    window, recording = open_window(bench), bench.station.recording
    bench.until(lambda: recording.status.recording)
    bench.clock.set(START - timedelta(minutes=10))
    bench.until(lambda: not recording.status.recording)
    bench.clock.set(START - timedelta(minutes=1))
    bench.until(lambda: recording.status.recording and "REC" in window.status.state.text())
    choose(window, "Record the radios")
    assert recording.wanted
    confirm()
    bench.until(lambda: not recording.status.recording)
    assert "The recording is stopped" in window.banners.text()


def test_choosing_the_listeners_group_gives_the_listeners_line(session, tmp_path, qtbot):
    session.operate(Logbook.create(tmp_path / "a.efir", contest_of("moscow-cw")))
    dialog = choose(session.window, "Call and operators")
    groups = dialog.form.answers["group"].widget
    groups.setCurrentIndex(groups.findData("SWL"))
    dialog.accept()
    qtbot.waitUntil(lambda: len(session.window.cards[1].fields) == 4)


def test_new_station_settings_keep_the_qso_in_progress_and_a_typed_frequency(
    session, tmp_path, qtbot
):
    session.operate(Logbook.create(tmp_path / "a.efir", contest_of()))
    first = session.station
    qtbot.waitUntil(session.window.isActiveWindow)
    type_text("21025")
    press("Return", "Alt+U")
    type_text("r1aa")
    session.window.station_changed.emit()
    qtbot.waitUntil(lambda: session.station is not first and session.window.isActiveWindow())
    press("Alt+Return")
    (logged,) = session.station.logbook.qsos
    assert (logged.call, logged.frequency, logged.run) == ("R1AA", 21_025_000, False)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (' "/media/stick/our log" ', "/media/stick/our log"),
        ("~/logs", "/home/operator/logs"),
        ("~no-such-user", "~no-such-user"),
    ],
)
def test_a_path_may_be_pasted_in_quotes_or_begin_with_a_tilde(qtbot, monkeypatch, typed, meant):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, "/home/operator")
    assert PathField(typed).path() == Path(meant)
    assert PathField(' "" ').path() is None


def test_a_path_copied_from_windows_explorer_is_exported_to(window, bench, tmp_path):
    dialog = choose(window, "Export")
    dialog.folder.edit.setText(f'"{tmp_path / "stick"}"')
    dialog.accept()
    bench.until(lambda: "Exported" in bench.banners())
    assert (tmp_path / "stick" / "R55AA.cbr").is_file()
