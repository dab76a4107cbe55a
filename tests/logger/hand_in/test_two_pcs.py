import pytest

from exchange import InputError
from logger.hand_in.gathering import Given
from tests.logger.hand_in.conftest import MAIN, SECOND
from tests.support.bench import qso

CUT = [(2, 60, 240)]
NEEDED = "The second PC's own track is needed"


def warns(done, text):
    return any(text in warning for warning in done.warnings)


def test_the_second_pc_adds_its_track_and_harms_nothing(pc, second_pc):
    pc.record(outages=CUT)
    assert warns(pc.hand_in(), NEEDED)
    assert "own track is needed" in pc.sheet()
    assert "2 of 20 (10.00%): OVER" in pc.sheet()
    before = pc.files()

    done = second_pc.hand_in()
    after = pc.files()
    assert pc.check_sums() == set(after) == {*before, SECOND, f"{SECOND}.timeline"}
    assert after[SECOND] == second_pc.track.read_bytes()
    assert {name for name in before if before[name] != after[name]} == {
        *("SHA256SUMS", "hand-in.json", "summary.pdf", "audio-index.csv", "audio-coverage.txt")
    }
    assert f"UA9AB,14025,CW,2,yes,{SECOND},0:01:30" in after["audio-index.csv"].decode()
    assert f"UA9AF,14025,CW,2,yes,{MAIN},0:05:30" in after["audio-index.csv"].decode()
    for wanted in (done.short_form, "0 of 20", "No cable"):
        assert wanted in pc.sheet()
    assert "own track is needed" not in pc.sheet()

    assert not warns(pc.hand_in(), NEEDED)
    assert pc.files()[SECOND] == after[SECOND]


@pytest.mark.parametrize("outages", [[], [(1, 60, 240)], [(2, -600, -300)]])
def test_the_track_is_left_out_unless_radio_2_had_an_outage_in_the_contest(pc, second_pc, outages):
    pc.record(outages=outages)
    assert not warns(pc.hand_in(), NEEDED)
    assert SECOND not in second_pc.hand_in().files
    assert MAIN in pc.check_sums()


def test_a_single_pc_is_never_asked_for_a_second_track(pc):
    pc.record(outages=CUT)
    assert not warns(pc.hand_in(), NEEDED)


def test_the_first_pc_takes_the_track_by_path(pc, second_pc):
    pc.record(outages=CUT)
    assert not warns(pc.hand_in(Given(second_track=second_pc.track)), NEEDED)
    assert pc.files()[SECOND] == second_pc.track.read_bytes()


def test_the_second_pc_may_go_first_or_alone(pc, second_pc):
    assert warns(second_pc.hand_in(), "The first PC's recording is missing")
    assert {"R55AA.cbr", SECOND} < pc.check_sums()
    pc.record(outages=CUT)
    assert not warns(pc.hand_in(), "missing")
    assert {MAIN, SECOND} < pc.check_sums()


def test_a_second_pc_with_another_log_adds_its_track_alone_and_says_so(pc, second_pc):
    pc.record(outages=CUT)
    pc.logbook.add(qso("DL1AA", 2, radio=1))
    pc.hand_in()
    before = pc.files()
    assert warns(second_pc.hand_in(), "summary sheet is out of date")
    after = pc.files()
    assert {n for n in before if before[n] != after[n]} == {"SHA256SUMS", "hand-in.json"}
    assert pc.check_sums() == set(after) > {SECOND}
    done = pc.hand_in()
    assert SECOND in done.files
    assert done.short_form in pc.sheet()


def test_the_other_pcs_recording_is_not_vouched_for_once_it_has_changed(pc, second_pc):
    pc.record(outages=CUT)
    pc.hand_in()
    with (pc.out / MAIN).open("r+b") as file:
        file.seek(100_000)
        file.write(b"rot")
    before = pc.files()
    with pytest.raises(InputError, match="has changed since it was handed in"):
        second_pc.hand_in()
    assert pc.files() == before
