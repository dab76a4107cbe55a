import shutil

import pytest

from exchange import InputError, load_rules
from exchange.formats import export
from tests.exchange.judging.panel import SINGLE
from tests.exchange.samples import CASES, EXPECTED, contest, qso, read_case


def team(panel, calls, header, folder=""):
    for tour, call in enumerate(calls.split()):
        line = f"14020 CW {7 + 2 * tour:02}10 599 ABC UA9CA 599 30"
        panel.cabrillo(call, line, header=header, name=f"{folder}{call}.cbr")


@pytest.mark.parametrize("name", ["rrtc-onsite", "samara-vhf", "vhf-cup", "moscow-mixed"])
def test_an_entrants_files_are_one_entry_with_the_score_that_efir_score_gives(panel, name):
    for file in EXPECTED[name]["files"]:
        shutil.copy(CASES / file, panel.folder)
    (entrant,) = panel.judge(name).results.entrants
    assert entrant.claimed == read_case(name).scorer.totals


def test_efirs_own_exports_confirm_each_other(panel):
    site, home = contest("rrtc-onsite"), contest("rrtc")
    minutes = {"R55AA XYZ": 5, "R56BB KLM": 125, "R57CC QWE": 245, "R58DD ABC": 365}
    (panel.folder / "team").mkdir()
    export(site, [qso(site, at, "R3AA", "29") for at in minutes.values()], panel.folder / "team")
    export(home, [qso(home, at, *who.split()) for who, at in minutes.items()], panel.folder)
    assert panel.judge("rrtc-onsite").statuses("R55AA") == ["ok"] * 4
    assert (panel["R55AA"].score, panel["R55AA"].place, panel["R3AA"].place) == (32, 1, None)
    assert panel.judge("rrtc").statuses("R3AA") == ["ok"] * 4
    assert (panel["R3AA"].score, panel["R3AA"].place, panel["R55AA"].place) == (16, 1, None)


def test_teams_are_told_apart_by_operators_and_not_by_a_shared_coach(panel):
    coach = "\nOPERATORS: Сидоров, Иван, Ильич, 1960, МС, R3ZZ, 1, Тренер"
    team(panel, "R31A R32A R33A R34A", "OPERATORS: R3AA R3AB" + coach)
    team(panel, "R31B R32B R33B", "OPERATORS: R1AA" + coach)
    panel.judge("rrtc-onsite")
    assert [len(entrant.calls) for entrant in panel.results.entrants] == [4, 3]
    assert "The team has files for 3 of 4 tours" in panel["R31B"].notices


def test_nameless_teams_are_joined_by_subfolder_or_by_the_judges(panel):
    team(panel, "R31A R32A R33A R34A", "", "first/")
    team(panel, "R31B R32B R33B R34B", "")
    team(panel, "R31C R32C R33C R34C", "")
    assert len(panel.judge("rrtc-onsite").entrants) == 9
    panel.decide('[[team]]\ncalls = ["r31b", "R32B", "R33B", "R34B"]')
    assert list(panel.judge("rrtc-onsite").entrants) == ["R31A", "R31B", "R31C"]


def test_a_teams_lines_follow_its_tours_and_not_its_file_names(panel):
    team(panel, "R39Z R31A R35M", "OPERATORS: R3AA")
    assert [x.own for x in panel.judge("rrtc-onsite")["R39Z"].lines] == ["R39Z", "R31A", "R35M"]


def test_a_teams_call_of_another_tour_is_a_busted_call(panel):
    team(panel, "R31A R57XY", "OPERATORS: R3AA")
    panel.cabrillo("UA9CA", "14020 CW 0910 599 30 R31A 599 ABC")
    assert panel.judge("rrtc-onsite").statuses("R31A") == ["not-in-log", "partner-error"]


def test_unreadable_files_are_listed_with_their_causes_and_stop_nothing(panel):
    panel.moscow_trio()
    panel.write("empty.cbr", "")
    panel.write("letter.txt", "Здравствуйте! Отчёт во вложении.")
    panel.write(".DS_Store", "")
    panel.write("nobody.cbr", "START-OF-LOG: 3.0\nEND-OF-LOG:")
    assert panel.judge().results.notices == [
        "empty.cbr is empty",
        "letter.txt is not an Ermak, Cabrillo, EDI or ADIF log",
        "nobody.cbr does not say whose log it is",
    ]
    assert panel["R3AA"].score == 12


def test_a_folder_without_logs_is_an_error(panel):
    panel.write("empty.cbr", "")
    with pytest.raises(InputError, match=r"holds no log that can be read\nempty\.cbr is empty"):
        panel.judge()
    panel.folder /= "missing"
    with pytest.raises(InputError, match="missing is not a folder"):
        panel.judge()


def test_of_two_submissions_the_fuller_is_judged_unless_the_judges_choose(panel):
    panel.moscow_trio()
    panel.cabrillo("R3AA", "3520 CW 0501 599 001 MA R3AB 599 001 MA", name="second.log")
    assert panel.judge()["R3AA"].notices == [
        "Two submissions for one entry: R3AA.cbr is judged and second.log is not"
    ]
    assert panel["R3AA"].score == 12
    panel.decide('ignore = ["R3AA.cbr"]')
    assert (panel.judge()["R3AA"].score, panel["R3AA"].notices) == (4, [])


def test_a_check_log_confirms_and_takes_no_place(panel):
    panel.moscow_trio()
    line = "3520 CW 0535 599 001 SP R3AA 599 002 MA"
    panel.cabrillo("R1AA", line, header="CATEGORY-OPERATOR: CHECKLOG")
    assert (panel.judge()["R3AA"].score, panel["R1AA"].score, panel["R1AA"].place) == (12, 0, None)


def test_one_band_sent_for_checking_leaves_the_other_entered(panel):
    panel.edi("R4HA", "LO43RA", 144, "1410 R4HB 001 001 LO43RB", section="CHECKLOG")
    panel.edi("R4HA", "LO43RA", 432, "1510 R4HB 001 001 LO43RB")
    assert panel.judge("iaru-vhf").statuses("R4HA") == ["invalid", "ok"]
    assert (panel["R4HA"].score, panel["R4HA"].place) == (5, 1)


@pytest.mark.parametrize("stated", ["R1AA/P", "R1AA Иванов"])
def test_a_header_that_differs_from_its_lines_costs_the_correspondents_nothing(panel, stated):
    panel.moscow_trio()
    line = "QSO: 3520 CW 2027-07-17 0535 R1AA 599 001 SP R3AA 599 002 MA"
    panel.write("R1AA.cbr", f"START-OF-LOG: 3.0\nCALLSIGN: {stated}\n{SINGLE}\n{line}")
    assert panel.judge().statuses("R3AA") == ["ok", "ok"]


def test_a_judging_table_that_names_an_unknown_group_is_refused(panel, tmp_path):
    path = tmp_path / "cup.toml"
    source = load_rules("vhf-cup").source.replace('groups = ["MOMB"]', 'groups = ["MO"]')
    path.write_text(source, encoding="utf-8")
    with pytest.raises(InputError, match=r"judging.teams\[1\].parts: MO is not one of: SOMB, MOMB"):
        panel.judge(path)
