import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from exchange import Band, Mode, Operator, Scorer
from exchange.formats import FORMATS, merge_import, render
from tests.exchange import samples
from tests.exchange.samples import EXPECTED, IVANOV, contest, listener, qso, read_case, through

# EDI has no place for a listener's second station or for an unclaimed QSO.
CASES = [
    (name, format)
    for name in EXPECTED
    for format in FORMATS
    if format != "edi" or name not in ("moscow-cw-swl", "rrtc-cw")
]


def content(qsos):
    return sorted(repr(replace(one, id="")) for one in qsos)


@pytest.mark.parametrize(("name", "format"), CASES)
def test_reference_logs_keep_their_score_in_every_format(tmp_path, name, format):
    original = read_case(name)
    again = through(tmp_path, original.contest, original.qsos, format)
    assert again.scorer.totals.score == EXPECTED[name]["score"]
    assert merge_import(original.contest, original.qsos, again)[1] == []


@pytest.mark.parametrize(
    ("name", "format"),
    [
        ("rrtc-onsite", "ermak"),
        ("rrtc-onsite", "adif"),
        ("rrtc", "cabrillo"),
        ("moscow-mixed", "ermak"),
        ("moscow-mixed", "edi"),
        ("moscow-cw", "adif"),
        ("listener", "ermak"),
        ("listener", "adif"),
        ("samara-vhf", "edi"),
        ("vhf-cup", "cabrillo"),
        ("iaru-vhf", "adif"),
    ],
)
def test_export_then_import_is_the_identity(name, format):
    running = listener() if name == "listener" else contest(name)

    @settings(max_examples=15)
    @given(st.lists(samples.qsos(running, st.just("")), min_size=8, max_size=20))
    def check(drawn):
        log = [replace(one, id=str(number)) for number, one in enumerate(drawn)]
        with tempfile.TemporaryDirectory() as folder:
            again = through(Path(folder), running, log, format)
        assert content(again.qsos) == content(log)
        assert again.scorer.totals == Scorer(running, log).totals

    check()


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8"])
def test_an_ermak_header_comes_back_whole(tmp_path, encoding):
    coach = Operator(surname="Петров", name="Пётр", coach=True)
    team = contest(
        "rrtc-onsite",
        operators=(replace(IVANOV, birth_year="2000", licence="1"), Operator(call="R2BI"), coach),
        name="Иванов Иван",
        address="ул. Полевая, 1\nг. Тестов",
        email="team@example.org",
        location="MA",
        club="Клуб «Эфир»",
        contest_tag="RRTC-2027",
        soapbox="TNX\n73",
    )
    log = [qso(team, tour * 120, "K1AA", "8") for tour in range(4)]
    assert through(tmp_path, team, log, encoding=encoding).contest == team


def test_an_edi_header_comes_back_whole(tmp_path):
    cup = contest(
        "vhf-cup",
        group="MOMB",
        operators=(IVANOV, Operator(call="R2BI")),
        name="Иванов Иван",
        address="ул. Полевая, 1\nг. Тестов",
        email="team@example.org",
        power="50",
        antenna="Yagi",
        antenna_height="10",
        soapbox="TNX\n73",
    )
    assert through(tmp_path, cup, [qso(cup, 0, "R4HB", "1 lo43rb")]).contest == cup


@pytest.mark.parametrize("name", samples.CONTEST_IDS)
def test_every_group_comes_back_from_its_header(tmp_path, name):
    for group in contest(name).rules.groups:
        assert through(tmp_path, contest(name, group=group.id), []).contest.group == group


@pytest.mark.parametrize("format", FORMATS)
def test_a_qso_on_each_band_returns_on_its_band(tmp_path, format):
    vhf = contest("iaru-vhf")
    log = [qso(vhf, n, "R4HB", "1 lo43rb", band.nominal / 1000 + 30) for n, band in enumerate(Band)]
    assert [one.band for one in through(tmp_path, vhf, log, format).qsos] == list(Band)


def test_edi_keeps_cross_mode_and_voided_qsos(tmp_path):
    cup = contest("vhf-cup")
    log = [qso(cup, 0, "R4HB", "1 lo43rb", received_mode=Mode.PH)]
    log.append(qso(cup, 1, "R4HC", "1 lo43rc", voided=True))
    again = through(tmp_path, cup, log)
    crossed, voided = again.qsos
    assert (crossed.mode, crossed.received_mode) == (Mode.CW, Mode.PH)
    assert (voided.call, voided.voided, voided.sent["serial"]) == ("ERROR", True, "001")
    assert merge_import(cup, log, again)[1] == []
    assert render(cup, again.qsos).files == render(cup, log).files


@pytest.mark.parametrize("tours", [(0, 1, 2, 3), (3, 1), (2,)])
def test_the_envelope_is_recovered_from_any_of_the_teams_files(tmp_path, tours):
    team = contest("rrtc-onsite")
    log = [qso(team, tour * 120 + 1, "K1AA", "8") for tour in tours]
    envelope = through(tmp_path, team, log).contest.entry.envelope
    assert [line.call for line in envelope] == [line.call for line in samples.ENVELOPE]
    assert [bool(line.code) for line in envelope] == [tour in tours for tour in range(4)]
