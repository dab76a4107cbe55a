from random import Random

import pytest

from exchange import Identity
from logger.practice.competitors import Competitor
from logger.practice.hearing import understand
from logger.practice.scenes import PATIENCE, Copy, Pileup, Runner

ME = Identity("R3AA", {"oblast": "MA"})


class Cast:
    cq = "TEST"

    def __init__(self):
        self.calls = ["UA9CDC", "RA1AIP", "DL7ON", "K1ZZ", "G4BUO", "OH2BH"]
        self.dupes = []

    def newcomer(self):
        return Competitor(self.calls.pop(0), {}, 1, 600, 0.2)

    def is_dupe(self, call):
        return call in self.dupes

    def next_copy(self, who):
        return Copy(who.call, {"serial": "012"})

    def spell(self, copy, *, report=True):
        return "5NN 012" if report else "012"


class Crowd(Random):
    """Always brings the same number of callers."""

    def __init__(self, callers):
        super().__init__()
        self.choices = lambda *_: [callers]


def answers(scene, text):
    return [speech.text for speech in scene.hear(understand(text, ME, "WSEM MSK"))]


@pytest.fixture
def pileup():
    scene = Pileup(Cast(), Crowd(2))
    assert answers(scene, "WSEM MSK R3AA") == ["UA9CDC", "RA1AIP"]
    return scene


@pytest.mark.parametrize("exchange", ["5NN 001 MA", "TT1 MA", "<<5NN>> TTN", "59 1"])
def test_the_called_station_answers_and_the_other_waits_for_the_tu(pileup, exchange):
    assert answers(pileup, f"UA9CDC {exchange}") == ["TU 5NN 012"]
    assert answers(pileup, "TU R3AA") == ["RA1AIP", "DL7ON"]


@pytest.mark.parametrize("request_", ["AGN", "?", "NR?", "UA9CDC?"])
def test_he_repeats_his_exchange_when_asked(pileup, request_):
    answers(pileup, "UA9CDC 5NN 001 MA")
    assert answers(pileup, request_) == ["012 012"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("AGN", ["UA9CDC", "RA1AIP"]),
        ("UA9?", ["UA9CDC"]),
        ("?AIP", ["RA1AIP"]),
        ("R?1A?P", ["RA1AIP"]),
        ("A?", ["UA9CDC", "RA1AIP"]),
        ("UA9CDK", ["DE UA9CDC UA9CDC"]),
        ("W6XYZ 5NN 001 MA", ["UA9CDC", "RA1AIP"]),
    ],
)
def test_those_whom_a_partial_call_fits_call_again(pileup, text, expected):
    assert answers(pileup, text) == expected


def test_he_corrects_a_miscopied_call_and_accepts_the_correction(pileup):
    assert answers(pileup, "UA9CBC 5NN 001 MA") == ["DE UA9CDC UA9CDC 5NN 012"]
    assert answers(pileup, "UA9CDC TU R3AA") == ["RA1AIP", "DL7ON"]


def test_he_protests_at_a_wrong_correction(pileup):
    answers(pileup, "UA9CBC 5NN 001 MA")
    assert answers(pileup, "UA9CXC TU R3AA") == ["NO UA9CDC UA9CDC"]


def test_callers_who_get_no_answer_give_up(pileup):
    assert [len(pileup.go_on()) for _ in range(PATIENCE + 2)] == [2] * PATIENCE + [0, 0]


def test_a_station_told_qso_b4_leaves(pileup):
    assert answers(pileup, "UA9CDC QSO B4 R3AA") == ["RA1AIP", "DL7ON"]


def test_a_running_station_answers_repeats_and_thanks():
    cast = Cast()
    runner = Runner(cast, cast.newcomer())
    assert [speech.text for speech in runner.go_on()] == ["TEST UA9CDC"]
    assert answers(runner, "R3AA") == ["R3AA 5NN 012"]
    assert answers(runner, "AGN") == ["012 012"]
    assert answers(runner, "TU 5NN 001 MA") == ["TU UA9CDC"] and runner.worked
    cast.dupes.append("UA9CDC")
    assert answers(runner, "DE R3AA") == ["R3AA QSO B4"]
    assert answers(runner, "CQ R3AA") == ["QRL PSE QSY"]


def test_a_running_station_goes_back_to_cq_without_our_exchange():
    cast = Cast()
    runner = Runner(cast, cast.newcomer())
    answers(runner, "R3AA")
    texts = [runner.go_on()[0].text for _ in range(PATIENCE)]
    assert texts == ["R3AA 5NN 012"] * (PATIENCE - 1) + ["TEST UA9CDC"]
