from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from exchange import Band, Mode, Scorer, Status, Totals
from tests.exchange import samples
from tests.exchange.samples import CONTEST_IDS, EXPECTED, contest, listener, qso, read_case


@pytest.mark.parametrize("name", EXPECTED)
def test_reference_logs_score_as_expected(name):
    case, imported = EXPECTED[name], read_case(name)
    wanted = Totals(case["qsos"], case["points"], case["multipliers"], case["score"])
    assert imported.scorer.totals == wanted
    assert imported.contest.start == datetime.fromisoformat(case["start"]).replace(tzinfo=UTC)
    if "statuses" in case:
        statuses = [imported.scorer.result(one.id).status for one in imported.qsos]
        assert statuses == case["statuses"].split()


@pytest.mark.parametrize("name", [*CONTEST_IDS, "listener"])
def test_incremental_score_equals_a_full_rescore_after_any_edits_and_voids(name):
    running = listener() if name == "listener" else contest(name)
    change = st.tuples(samples.qsos(running, st.sampled_from("abcdefghijkl")), st.integers(0, 5))

    @settings(max_examples=20)
    @given(st.lists(change, min_size=15, max_size=30))
    def check(changes):
        scorer, log = Scorer(running), {}
        for new, luck in changes:
            new = replace(log.get(new.id, new), voided=True) if luck == 0 else new
            before = {key: scorer.result(key) for key in log}
            changed = scorer.put(new)
            log[new.id] = new
            fresh = Scorer(running, log.values())
            after = {key: fresh.result(key) for key in log}
            assert {key: scorer.result(key) for key in log} == after
            assert changed == {new.id} | {key for key in before if before[key] != after[key]}
            assert scorer.totals == fresh.totals
            for band in running.bands[:2]:
                on_band = [result for result in after.values() if result.band is band]
                tally = scorer.tally(band=band)
                assert tally.points == sum(result.points for result in on_band)
                assert tally.multipliers == sum(len(result.multipliers) for result in on_band)

    check()


def test_voiding_the_first_of_two_dupes_lets_the_second_score():
    moscow = contest("moscow-mixed")
    first, second = qso(moscow, 0, "R1AA", "1 sp"), qso(moscow, 1, "R1AA", "2 sp")
    scorer = Scorer(moscow, [first, second])
    assert scorer.put(replace(first, voided=True)) == {first.id, second.id}
    assert scorer.result(first.id).status is Status.VOIDED
    assert [found.value for found in scorer.result(second.id).multipliers] == ["SP"]


def test_two_qsos_in_one_second_keep_the_order_logged_after_an_edit():
    moscow = contest("moscow-mixed")
    first, second = (qso(moscow, 0, "R1AA", "1 sp", id=key) for key in "za")
    scorer = Scorer(moscow, [first, second])
    scorer.put(replace(first, operator="R3AB"))
    assert [scorer.result(key).status for key in "za"] == ["ok", "dupe"]


@pytest.mark.parametrize(
    ("khz", "mode", "status", "warned"),
    [
        (7020, Mode.CW, "ok", False),
        (7039.9, Mode.CW, "ok", True),
        (7040, Mode.CW, "invalid", True),
        (7059.9, Mode.PH, "invalid", True),
        (7060, Mode.PH, "ok", False),
        (7100, Mode.FM, "invalid", True),
        (14020, Mode.CW, "invalid", True),
    ],
)
def test_segments_warn_and_the_forbidden_one_scores_nothing(khz, mode, status, warned):
    moscow = contest("moscow-mixed")
    one = qso(moscow, 0, "R1AA", "1 sp", khz, mode)
    result = Scorer(moscow, [one]).result(one.id)
    assert (result.status, bool(result.warnings)) == (status, warned)


def test_a_qso_that_scores_nothing_makes_no_later_one_a_dupe():
    cup = contest("vhf-cup")
    log = [qso(cup, -1, "R4HB", "1 lo43rb"), qso(cup, 0, "R4HB", "2 lo4")]
    log.append(qso(cup, 1, "R4HB", "3 lo43rb"))
    scorer = Scorer(cup, log)
    assert [scorer.result(one.id).status for one in log] == ["out-of-period", "invalid", "ok"]
    assert [scorer.result(one.id).km for one in log] == [5, None, 5]


def test_the_exchange_decides_the_multiplier_and_not_the_prefix():
    moscow = contest("moscow-mixed")
    typed = [("R3AB", "1 sp"), ("UT1AA", "1 rk"), ("UA9CAA", "1 dx"), ("R1AA", "1 xx")]
    log = [qso(moscow, minute, *pair) for minute, pair in enumerate(typed)]
    scorer = Scorer(moscow, log)
    assert scorer.totals == Totals(4, 8, 2, 16)
    assert scorer.worked("oblast", Band.M80) == {"SP", "RK"}
    assert scorer.worked("oblast", Band.M40) == set()
    assert "MA" not in scorer.possible("oblast")
    assert "SP" in scorer.possible("oblast")


def test_a_multiplier_per_mode_is_still_needed_in_the_other_mode():
    scorer = read_case("club").scorer
    assert [scorer.worked("dxcc", mode=mode) for mode in (Mode.CW, Mode.PH)] == [
        {"UA", "EU"},
        {"EU"},
    ]


def test_a_single_band_group_scores_only_on_its_band():
    samara = contest("samara-vhf", group="SOSB-144")
    log = [qso(samara, 0, "R4HB", "1 lo43rb", 144_060), qso(samara, 1, "R4HC", "1 lo43rc", 432_060)]
    assert Scorer(samara, log).totals == Totals(1, 5, 1, 5)


def test_a_call_being_typed_is_assessed_without_changing_the_score():
    team = contest("rrtc-onsite")
    scorer = Scorer(team, [qso(team, 0, "RZ4PA", "29")])
    assert scorer.assess(qso(team, 1, "RZ4PA", "")).status is Status.DUPE
    assert scorer.assess(qso(team, 120, "RZ4PA", "")).status is Status.OK
    new = scorer.assess(qso(team, 1, "DL1", ""))
    assert ([found.value for found in new.multipliers], new.warnings) == (["DL"], ())
    assert scorer.totals == Totals(1, 1, 2, 2)


def test_a_vhf_dupe_shows_before_the_locator_is_typed():
    cup = contest("vhf-cup")
    scorer = Scorer(cup, [qso(cup, 0, "R4HB", "1 lo43rb")])
    assert scorer.assess(qso(cup, 1, "R4HB", "")).status is Status.DUPE


def test_a_qso_that_ran_over_scores_in_the_old_tour_and_is_flagged():
    team = contest("rrtc-onsite")
    log = [qso(team, minute, "DL1AAA", "28", my_call="R55AA") for minute in (120, 150)]
    over, wrong = (Scorer(team, log).result(one.id) for one in log)
    assert (over.tour, over.warnings) == (1, ("Finished after tour 1 under its call",))
    assert (wrong.tour, wrong.warnings) == (2, ("This tour's call is R56BB, not R55AA",))
