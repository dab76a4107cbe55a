import time
from datetime import timedelta

import pytest

from logger.clock import Clock
from logger.link.messages import Ping, Pong
from logger.link.timing import Comparison, Overlaps, compare
from tests.support.bench import START

AHEAD = 1000.0


@pytest.fixture
def found():
    return []


@pytest.fixture
def pcs(found):
    one, two = Overlaps(1, found.append), Overlaps(2, found.append)
    one.compared(Comparison(0, 0, 0, AHEAD + 0.015, 0.015))
    one.compared(Comparison(0, 0, 0, AHEAD, 0.001))
    return one, two


@pytest.mark.parametrize("reported_first", [True, False])
def test_an_overlap_is_found_once_however_often_and_late_it_is_reported(pcs, found, reported_first):
    one, two = pcs
    two.add_own((AHEAD + 11, AHEAD + 14))
    if reported_first:
        one.hear(two.report())
    for span in ((5, 6), (10, 12), (20, 21)):
        one.add_own(span)
    one.hear(two.report())
    two.acknowledged(one.hear(two.report()))
    assert found == [(11, 12)]
    assert two.report() is None


def test_turns_that_follow_each_other_are_no_overlap(pcs, found):
    one, two = pcs
    one.add_own((10, 12))
    two.add_own((AHEAD + 11.995, AHEAD + 13))
    one.hear(two.report())
    assert found == []


def test_a_report_waits_until_the_clocks_have_been_compared(pcs):
    one, two = pcs
    one.new_partner()
    two.add_own((AHEAD, AHEAD + 1))
    two.acknowledged(one.hear(two.report()))
    assert two.report().spans == [(AHEAD, AHEAD + 1)]


def test_the_coarse_clock_of_windows_makes_no_overlap(found):
    tick, now = 1 / 64, time.monotonic()
    one, two = Overlaps(1, found.append), Overlaps(2, found.append)
    one.compared(compare(Pong(Ping(now, START), now + tick, START, 0, tick), Clock(lambda: START)))
    one.add_own((10, 12))
    two.add_own((12 - tick, 13))
    one.hear(two.report())
    assert found == []


def test_a_slow_answer_does_not_move_the_clock():
    answer = Pong(Ping(time.monotonic() - 1, START), 0, START + timedelta(hours=1), 0, 0)
    assert compare(answer, Clock(lambda: START)) is None
