"""What release 1.1.0 stores opens whole in every later one. Never edit a sample."""

import shutil
from pathlib import Path

import pytest

from exchange import load_rules
from logger import events
from logger.folders import settings_folder
from logger.language import choose_language, shown
from logger.logbook import Logbook
from logger.preferences import Preferences
from logger.station_file import load_station


@pytest.fixture
def second(tmp_path):
    yield shutil.copytree(Path(__file__).with_name("format-2"), tmp_path / "format-2")
    choose_language("en")


@pytest.mark.parametrize("opening", [Logbook.read, Logbook.open])
def test_a_log_opens_whole_with_its_chain_its_correction_and_its_messages(second, opening):
    with opening(second / "sample.efir") as log:
        assert [qso.call for qso in log.qsos] == ["DL1AAA", "RA9CAA"]
        # Germany is 3 points, and Asiatic Russia 5; two countries and an oblast.
        assert (log.scorer.totals.score, log.contest.start.minute) == (24, 1)
        assert log.has_checksums and not log.gaps
        choose_language("ru")
        assert "рансивер 1" in shown(log.history(events.Refusal)[0].event.reason)


def test_a_station_file_opens(second):
    station = load_station(second / "station.toml")
    assert (station.n1mm_udp, station.rotator.model) == (("127.0.0.1:12060",), 601)
    assert station.radio[0].transverters[0].offset_khz == 5_616_000


def test_preferences_open(second):
    settings_folder().mkdir(parents=True)
    shutil.copy(second / "preferences.json", settings_folder())
    preferences = Preferences.load()
    assert (preferences.cluster_commands, preferences.goals) == (
        ["set/skimmer"],
        {"rdxc": [90, 80]},
    )


def test_a_rule_file_that_extends_the_shipped_parts_opens(second):
    assert load_rules(str(second / "rules.toml")).id == "rdxc"


def test_a_station_file_with_tci_and_fldigi_opens(second):
    (radio,) = load_station(second / "station-tci.toml").radio
    assert (radio.tci, radio.tci_audio, radio.fldigi) == ("127.0.0.1:40001", True, "127.0.0.1:7362")
