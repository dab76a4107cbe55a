"""Real rigctld on misbehaving radios. The emulators' own records are the judge."""

import os
import signal

import pytest

from rigctl import Ended, Overlap, Problem, RadioConfig, Recovered, Refused, Started, TxState
from tests.support.emulator import overlaps
from tests.support.processes import children
from tests.support.radios import Ts480
from tests.support.waiting import wait_until

pytestmark = pytest.mark.usefixtures("hamlib")


@pytest.mark.parametrize("qsk", [False, True])
def test_a_long_cq_and_then_the_other_radio(desk, kenwood, icom, qsk):
    kenwood.qsk = qsk
    gate = desk(kenwood.config(wpm=60), icom.config(wpm=48), policy="queue")
    text = "TEST EE EEE IE EE TE ET TEST E"
    gate.send(1, text)
    gate.outcome(gate.send(2, "TU"))
    assert (kenwood.text, icom.text) == (text, "TU")
    assert kenwood.messages == ["TEST EE EEE IE EE TE ET", "TEST E"]
    assert not overlaps(kenwood, icom)


@pytest.mark.parametrize("fault", ["reject_stop", "drop_stops"])
def test_a_stop_that_fails_keeps_the_other_radio_blocked_to_the_end(desk, kenwood, icom, fault):
    kenwood.qsk = True
    gate = desk(kenwood.config(wpm=50), icom.config(), policy="last")
    setattr(kenwood, fault, 1000)
    cut = gate.started(gate.send(1, "E E E E E"))
    gate.outcome(gate.send(2, "E"))
    assert (kenwood.text, icom.text) == ("E E E E E", "E")
    assert gate.outcome(cut).text.startswith("E E E E")
    assert not overlaps(kenwood, icom)


def test_a_dropped_unkey_is_repeated_until_it_is_read_back(desk, kenwood, icom):
    gate = desk(kenwood.config(), icom.config(), policy="queue")
    kenwood.drop_unkeys = icom.drop_unkeys = 2
    gate.hold(1, seconds=0.01)
    gate.outcome(gate.hold(2, seconds=0.01))
    assert kenwood.drop_unkeys == icom.drop_unkeys == 0
    assert not (kenwood.on_air or icom.on_air or overlaps(kenwood, icom))


def test_a_radio_that_comes_back_still_keyed_is_on_record_again(desk, kenwood, icom):
    gate = desk(kenwood.config(), icom.config())
    hold = gate.started(gate.hold(1))
    kenwood.drop_unkeys, kenwood.silent = 10**6, True
    gate.release(hold)
    gate.outcome(hold)
    kenwood.silent = False
    gate.first(Started, radio=1, foreign=True)
    gate.first(Problem, text="Radio 1 does not return to receive")
    icom.microphone(True)
    wait_until(lambda: gate.status().overlap)
    icom.microphone(False)
    gate.first(Overlap)
    assert not gate.all(Ended, radio=1, foreign=True)
    kenwood.drop_unkeys = 0
    gate.first(Ended, radio=1, foreign=True)
    wait_until(lambda: gate.status().armed)
    assert not kenwood.on_air


def test_a_silent_radio_blocks_the_other_until_it_is_taken_out_of_service(desk, kenwood, icom):
    gate = desk(kenwood.config(), icom.config())
    icom.silent = True
    gate.shows(2, state=TxState.UNKNOWN)
    assert "Radio 2 does not answer" in gate.outcome(gate.send(1, "T")).reason
    gate.set_in_service(2, False)
    assert isinstance(gate.outcome(gate.send(1, "E")), Ended)
    assert "Radio 2 is out of service" in gate.status().degraded
    icom.silent = False
    gate.set_in_service(2, True)
    wait_until(lambda: gate.status().armed)
    assert kenwood.text == "E"
    assert gate.first(Problem, radio=2).at < gate.first(Recovered, radio=2).at


def test_slow_replies_build_no_backlog(desk, kenwood):
    gate = desk(kenwood.config())
    kenwood.delay = 0.7
    for step in range(100):
        gate.tune(1, 14_000_000 + step * 100)
    kenwood.delay = 0.1
    gate.shows(1, frequency_hz=14_009_900)
    assert sum(command.startswith(b"FA") for _, command in kenwood.commands) <= 3


def test_a_killed_rigctld_is_replaced_and_its_radio_unkeyed(desk, kenwood, icom):
    gate = desk(kenwood.config(), icom.config())
    hold = gate.started(gate.hold(1))
    (pid,) = (pid for pid, command in children(os.getpid()).items() if kenwood.port in command)
    os.kill(pid, signal.SIGKILL)
    gate.release(hold)
    gate.send(2, "E")
    gate.first(Recovered, radio=1)
    assert not kenwood.on_air
    wait_until(lambda: isinstance(gate.outcome(gate.send(2, "T")), Ended))
    assert not overlaps(kenwood, icom)


def test_a_hold_that_a_new_rigctld_has_unkeyed_ends_with_its_reason(desk, kenwood):
    gate = desk(kenwood.config())
    hold = gate.started(gate.hold(1))
    (pid,) = (pid for pid, command in children(os.getpid()).items() if kenwood.port in command)
    os.kill(pid, signal.SIGKILL)
    ended = gate.outcome(hold)
    assert ended.aborted and ended.reason == "Radio 1 does not answer"
    wait_until(lambda: not kenwood.on_air)


def test_a_speed_that_the_radio_cannot_do_does_not_shorten_the_turn(desk, kenwood, icom):
    icom.qsk = True
    gate = desk(kenwood.config(), icom.config(wpm=60), policy="queue")
    gate.send(2, "E E E E E")
    gate.outcome(gate.send(1, "E"))
    assert icom.wpm == 48
    assert not overlaps(kenwood, icom)
    kenwood.wpm = 22
    gate.shows(1, wpm=22)


def test_a_radio_without_a_stop_is_fed_in_short_pieces(desk, kenwood):
    kenwood.model = 2014
    kenwood.identity = "019"
    gate = desk(kenwood.config(wpm=50))
    ticket = gate.started(gate.send(1, "SSSSSSSSSSSSSSSSSS"))
    gate.abort()
    assert gate.outcome(ticket).text == kenwood.text
    assert set(kenwood.messages) == {"SSS"} and len(kenwood.messages) < 6
    assert not kenwood.on_air


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"model": 2031, "port": "/dev/no-such-port"}, "Port /dev/no-such-port does not exist"),
        ({"model": 99_998, "port": "/dev/null"}, "Hamlib has no model 99998"),
    ],
)
def test_a_missing_radio_is_one_problem_with_its_cause(desk, keys, cause):
    gate = desk(RadioConfig(**keys), armed=False)
    assert cause in gate.first(Problem, radio=1).text
    assert isinstance(gate.outcome(gate.send(1, "E")), Refused)


def test_a_manual_radio_is_unverified_and_still_takes_turns(desk, kenwood):
    gate = desk(kenwood.config(), RadioConfig(), armed=False)
    gate.shows(1, state=TxState.RECEIVING)
    gate.tune(2, 10_368_100_000)
    gate.shows(2, verified=False, frequency_hz=10_368_100_000)
    assert gate.status().degraded == ("Radio 2 has no CAT, so its state is unverified",)
    assert "needs a WinKeyer" in gate.outcome(gate.send(2, "E")).reason
    gate.started(gate.hold(2))
    assert gate.outcome(gate.send(1, "E")).reason == "Radio 2 is transmitting"


def test_a_radio_that_cannot_report_ptt_is_unverified_but_usable(desk, icom, kenwood):
    icom.model = 3011  # IC-706MkIIG
    gate = desk(icom.config(civ_address=0x94, baud=19200), kenwood.config(), armed=False)
    gate.shows(1, state=TxState.RECEIVING, frequency_hz=7_010_000, verified=False)
    gate.shows(2, state=TxState.RECEIVING)
    assert gate.status().degraded == ("Radio 1 cannot report whether it transmits",)


def test_a_radio_that_ignores_the_power_query_still_connects(desk, kenwood, icom):
    kenwood.unknown, icom.unknown = (b"PC",), (b"\xfe\xfe\x94\xe0\x14\x0a",)
    gate = desk(kenwood.config(), icom.config())
    assert [radio.power_watts for radio in gate.status().radios] == [None, None]


def test_hamlibs_dummy_radio_needs_no_port(desk):
    gate = desk(RadioConfig(model=1, wpm=50))
    gate.tune(1, 3_520_000)
    gate.shows(1, frequency_hz=3_520_000)
    assert gate.outcome(gate.send(1, "TU")).text == "TU"


def test_quitting_while_keyed_unkeys_and_leaves_no_process(desk, kenwood):
    before = children(os.getpid())
    gate = desk(kenwood.config())
    gate.started(gate.hold(1))
    kenwood.drop_unkeys = 1
    gate.close()
    wait_until(lambda: not kenwood.on_air and children(os.getpid()).keys() <= before.keys())
    assert kenwood.drop_unkeys == 0


def test_a_message_straight_after_one_that_could_not_be_stopped_holds_its_whole_length(
    desk, kenwood, icom
):
    """The radio leaves a letter space first, and in full break-in says RX between elements."""
    kenwood.qsk = kenwood.reject_stop = True
    gate = desk(kenwood.config(wpm=15), icom.config(), policy="queue")
    gate.started(gate.send(1, "TT"))
    gate.abort()
    gate.send(1, "EE")
    gate.outcome(gate.send(2, "TT"))
    assert kenwood.messages == ["TT", "EE"]
    assert not overlaps(kenwood, icom)


@pytest.mark.parametrize("joined", [False, True])
def test_the_other_radios_turn_never_falls_inside_a_word(desk, enter, icom, joined):
    """A TS-480 cannot be stopped, so its displaced message ends on a whole letter."""
    kenwood = enter(Ts480(qsk=True))
    gate = desk(kenwood.config(wpm=6), icom.config(), policy="last")
    gate.started(gate.send(1, "E"))
    gate.outcome(gate.hold(2, "", 0.01))
    assert not gate.outcome(gate.send(1, "E", joined=joined)).aborted
    assert not overlaps(kenwood, icom)
    (_, first_end), (second_start, _) = kenwood.intervals()
    assert second_start - first_end > 6 * 0.2
