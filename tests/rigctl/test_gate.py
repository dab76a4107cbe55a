"""The gate's own behaviour, on simulated radios."""

import os
import time

import pytest

from rigctl import Amended, Ended, Overlap, Refused, SimulatedRadio, Started, TxState
from tests.support.processes import children
from tests.support.waiting import wait_until

LONG = "CQ TEST " * 8


@pytest.fixture
def radios():
    return SimulatedRadio(wpm=60), SimulatedRadio(7_010_000, wpm=60)


def test_practice_starts_no_process_and_sounds_each_speed(desk, radios):
    before, heard = children(os.getpid()), []
    radios[0].on_cw = lambda *piece: heard.append(piece)
    gate = desk(*radios, otrsp="COM9")
    assert gate.outcome(gate.send(1, "tu >5nn")).text == "TU 5NN"
    assert heard == [("TU", 60), ("5NN", 58)]
    assert gate.status().simulated
    assert children(os.getpid()).keys() <= before.keys()


def test_esc_stops_the_message_and_empties_the_queue(desk, radios):
    stops = []
    radios[0].on_stop = lambda: stops.append(True)
    gate = desk(*radios, policy="queue")
    first, second, third = gate.started(gate.send(1, LONG)), gate.send(1, "E"), gate.send(2, "E")
    gate.abort()
    ended = gate.outcome(first)
    assert ended.aborted and LONG.startswith(ended.text) and len(ended.text) < 40
    assert gate.outcome(second).cancelled and gate.outcome(third).cancelled
    assert stops == [True]


def test_a_follow_on_keeps_a_word_space(desk, radios):
    gate = desk(*radios)
    first, second = map(gate.outcome, [gate.send(1, "E"), gate.send(1, "E")])
    assert second.started - first.started >= 8 * 0.02


def test_the_ban_is_asked_again_when_a_queued_message_gets_its_turn(desk, radios):
    banned = {}
    gate = desk(*radios, policy="queue", ban=lambda radio, hz, text: banned.get((radio, hz, text)))
    hold, queued = gate.hold(1), gate.send(2, "R55AA")
    gate.started(hold)
    # Requests are taken in order, so the queued one has passed the ban once this is refused.
    gate.outcome(gate.send(2, ""))
    banned[2, 7_010_000, "R55AA"] = "The period is over"
    gate.release(hold)
    assert gate.outcome(queued).reason == "The period is over"
    assert not gate.outcome(hold).aborted
    assert not gate.outcome(gate.send(2, "E")).aborted


def test_tuning_into_a_forbidden_segment_stops_the_radio(desk, radios):
    gate = desk(*radios, ban=lambda radio, hz, text: "Forbidden" if hz == 7_050_000 else None)
    hold = gate.started(gate.hold(2))
    gate.tune(2, 7_050_000)
    assert gate.outcome(hold).reason == "Forbidden"


def test_a_failing_ban_refuses_and_a_failing_listener_harms_nothing(desk, radios):
    radios[1].on_cw = lambda *_: 1 / 0
    gate = desk(*radios, ban=lambda radio, hz, text: 1 / 0 if text == "X" else None)
    assert "could not be checked" in gate.outcome(gate.send(1, "X")).reason
    assert "division" in gate.outcome(gate.send(2, "E")).reason
    assert isinstance(gate.outcome(gate.send(1, "E")), Ended)


@pytest.mark.parametrize(
    ("radio", "text", "reason"),
    [(1, "R3ЖЖ", "Morse code has no Ж"), (1, "<>", "empty"), (3, "E", "no radio 3")],
)
def test_a_message_that_cannot_be_sent_is_refused_whole(desk, radios, radio, text, reason):
    gate = desk(*radios)
    assert reason in gate.outcome(gate.send(radio, text)).reason
    assert not gate.all(Started)


def test_the_referees_stop_cuts_and_blocks_both_radios(desk, radios):
    gate = desk(*radios)
    hold = gate.started(gate.hold(1))
    gate.block("Stopped for 20 minutes")
    assert gate.outcome(hold).reason == "Stopped for 20 minutes"
    assert gate.outcome(gate.send(2, "E")).reason == "Stopped for 20 minutes"
    gate.block(None)
    assert isinstance(gate.outcome(gate.send(2, "E")), Ended)


def test_a_forgotten_ptt_ends_at_the_time_limit(desk, radios):
    gate = desk(*radios, time_limit=0.2)
    assert "time limit" in gate.outcome(gate.hold(1)).reason


def test_a_microphone_stops_the_other_radio_and_the_overlap_is_measured(desk, radios):
    gate = desk(*radios)
    hold = gate.started(gate.hold(1))
    radios[1].microphone = True
    ended, foreign = gate.outcome(hold), gate.first(Started, foreign=True)
    assert "Radio 2 is keyed by a microphone" in ended.reason
    assert gate.first(Overlap).seconds == pytest.approx(ended.at - foreign.at)
    assert isinstance(gate.outcome(gate.send(1, "E")), Refused)
    radios[1].microphone = False
    assert gate.first(Ended, foreign=True).radio == 2
    gate.shows(2, state=TxState.RECEIVING)


def test_a_waiting_message_can_be_corrected_and_a_finished_one_cannot(desk, radios):
    gate = desk(*radios, policy="queue")
    hold, ticket = gate.hold(1), gate.send(2, "E")
    gate.amend(ticket, "T")
    gate.release(hold)
    assert gate.outcome(ticket).text == "T"
    gate.amend(ticket, "I")
    gate.first(Amended, accepted=False)


def test_a_voice_messages_audio_lies_inside_its_ptt(desk, radios):
    order = []
    radios[0].on_ptt = lambda on: order.append(("ptt", on))
    gate = desk(*radios)
    gate.outcome(gate.hold(1, "CQ", 0.01, on_ptt=lambda on: order.append(("audio", on))))
    assert order == [("ptt", True), ("audio", True), ("audio", False), ("ptt", False)]
    assert gate.outcome(gate.hold(1, on_ptt=lambda on: 1 / 0)).aborted
    assert order[-1] == ("ptt", False)


def test_closing_ends_what_is_on_the_air(desk, radios):
    ptt = []
    radios[0].on_ptt = ptt.append
    gate = desk(*radios)
    hold = gate.started(gate.hold(1))
    gate.close()
    assert ptt == [True, False]
    assert gate.outcome(hold).aborted
    assert isinstance(gate.outcome(gate.send(1, "E")), Refused)


class Link:
    def __init__(self):
        self.heard = []

    def want(self, claim):
        self.heard.append(claim)

    def busy(self):
        self.heard.append("busy")

    def idle(self):
        self.heard.append("idle")


def test_with_a_partner_the_radio_needs_a_permit_for_this_claim(desk, radios):
    link = Link()
    gate = desk(radios[1], partner=link, first_radio=2, policy="queue")
    refused = gate.hold(2)
    gate.permit(time.monotonic() + 60, claim=7)
    gate.deny("The partner is sending")
    assert gate.outcome(refused).reason == "The partner is sending"
    hold = gate.hold(2)
    wait_until(lambda: link.heard == ["idle", 1, "idle", 2])
    gate.permit(time.monotonic() + 60, claim=2)
    gate.started(hold)
    gate.permit(time.monotonic() + 0.4, claim=2)
    assert "ran out" in gate.outcome(hold).reason
    wait_until(lambda: link.heard[-1] == "idle")
    radios[1].microphone = True
    wait_until(lambda: link.heard[-1] == "busy")
