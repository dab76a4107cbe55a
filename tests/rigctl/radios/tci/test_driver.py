"""A SunSDR behind the gate and the watchdog."""

import socket
import time
from contextlib import closing

import pytest
from hypothesis import given
from hypothesis import strategies as st

from resources.common.tci import TciSocket, commands_in
from rigctl import Amended, Ended, Problem, RadioConfig, Recovered, Refused, RigError, TxState
from rigctl.checks import check_radio
from rigctl.config import check_station
from rigctl.radios.tci.state import TciState
from tests.support.emulator import overlaps
from tests.support.keying_process import KeyingProcess
from tests.support.radios import SunSdr
from tests.support.waiting import wait_until


@pytest.fixture
def sun(enter):
    return enter(SunSdr())


@pytest.fixture
def other(enter):
    return enter(SunSdr(7_010_000))


@pytest.fixture
def gate(desk, sun, other):
    return desk(sun.config(), other.config(), policy="queue")


def test_the_dial_is_followed_and_set(gate, sun):
    gate.shows(1, frequency_hz=14_025_000, mode="CW", verified=True, power_watts=None)
    sun.frequency, sun.mode = 21_080_000, "DATA"
    gate.shows(1, frequency_hz=21_080_000, tx_frequency_hz=21_080_000, mode="DATA")
    gate.tune(1, 3_650_000)
    gate.set_mode(1, "SSB")
    gate.shows(1, frequency_hz=3_650_000, mode="LSB")
    gate.set_split(1, 3_700_000)
    gate.change_rit(1, -120)
    gate.shows(1, frequency_hz=3_650_000, tx_frequency_hz=3_700_000, split=True, rit_hz=-120)
    assert (sun.frequency, sun.tx_frequency, sun.split, sun.rit) == (3_650_000, 3_700_000, 1, -120)
    sun.xit_offset, sun.xit_on = 300, True
    gate.shows(1, tx_frequency_hz=3_700_300)
    sun.wpm = 22
    gate.shows(1, wpm=22)


def test_a_value_that_another_program_has_just_set_is_set_once_it_is_free(gate, sun):
    with closing(TciSocket(sun.port)) as another:
        another.send("vfo", 0, 0, 14_030_000)
        wait_until(lambda: sun.frequency == 14_030_000)
        gate.tune(1, 14_040_000)
        gate.shows(1, frequency_hz=14_040_000)


@pytest.mark.linux
@pytest.mark.parametrize(
    "settings",
    [{}, {"lead_ms": 300, "qsk": True}, {"delay": 0.3}, {"stretch": 1.3, "qsk": True}],
    ids=["usual", "long lead", "slow", "runs long"],
)
def test_it_takes_turns_with_a_hamlib_radio(desk, enter, kenwood, settings):
    sun = enter(SunSdr(**settings))
    gate = desk(sun.config(wpm=40), kenwood.config(wpm=40), policy="queue")
    for text in ("CQ R55AA, <TEST>", "E"):
        for ticket in gate.send(1, text), gate.send(2, "TU"):
            assert not gate.outcome(ticket).aborted
        assert not gate.outcome(gate.hold(1, seconds=0.1)).aborted
    assert (sun.text, kenwood.text) == ("CQ R55AA, TEST E", "TU TU")
    assert (overlaps(sun, kenwood), gate.all(Problem), sun.on_air) == ([], [], False)


def test_a_call_is_corrected_as_it_goes_out_and_esc_stops_the_rest(gate, sun):
    gate.set_speed(1, 12)
    ticket = gate.started(gate.send(1, "RA0L 5NN"))
    gate.amend(ticket, "RA0LH E")
    assert gate.first(Amended, ticket=ticket).accepted
    assert gate.outcome(ticket).text == sun.text == "RA0LH E"
    ticket = gate.started(gate.send(1, "0000000000"))
    gate.abort()
    assert gate.outcome(ticket).aborted and sun.text.count("0") < 4 and not sun.on_air


@pytest.mark.parametrize("source", ["microphone", "tune", "second"])
def test_any_signal_of_the_server_stops_the_other_radio(gate, sun, other, source):
    ticket = gate.started(gate.hold(2))
    sun.key(source, True)
    assert gate.outcome(ticket).aborted and not other.on_air
    gate.shows(1, state=TxState.TRANSMITTING, foreign=True)
    sun.key(source, False)
    gate.first(Ended, radio=1, foreign=True)


def test_what_the_radios_program_forbids_is_refused_with_the_cause(gate, sun):
    sun.mode = "USB"
    gate.shows(1, mode="USB")
    assert gate.outcome(gate.send(1, "E")).reason == "The radio is not in CW"
    sun.tx_enable, sun.mode = False, "CW"
    gate.shows(1, mode="CW")
    assert "does not allow" in gate.outcome(gate.hold(1)).reason
    sun.push("stop;vfo:0,0,7000000;")
    gate.shows(1, frequency_hz=7_000_000)
    assert "switched off" in gate.outcome(gate.send(1, "E")).reason
    assert sun.intervals() == []


def test_a_silent_server_is_an_unknown_radio_that_blocks_the_other(gate, sun):
    sun.deaf = True
    gate.shows(1, state=TxState.UNKNOWN)
    assert isinstance(gate.outcome(gate.send(2, "E")), Refused)
    gate.first(Problem, radio=1)
    sun.deaf = False
    gate.first(Recovered, radio=1)
    assert isinstance(gate.outcome(gate.send(2, "E")), Ended)


def test_a_socket_that_breaks_under_ptt_ends_the_transmission(gate, sun, other):
    ticket = gate.started(gate.hold(1))
    gate.send(2, "E")
    sun.hang_up()
    assert gate.outcome(ticket).aborted
    wait_until(lambda: not sun.on_air and gate.status().armed)
    assert not gate.outcome(gate.send(2, "E")).aborted and overlaps(sun, other) == []


def test_rubbish_is_passed_over_unless_it_is_about_ptt(gate, sun):
    for rubbish in ("ъ;;:,;", "vfo:0,0,nan;vfo:0,0,-5;", b"\xff" * 99, "trx", "x" * 9000):
        sun.push(rubbish)
    sun.push("MODULATION:0,LSB;")
    gate.shows(1, mode="LSB", frequency_hz=14_025_000, state=TxState.RECEIVING)
    sun.push("trx:0,fal;")
    gate.shows(1, state=TxState.TRANSMITTING)


@given(st.lists(st.text(":,;-01²9 ", max_size=8)), st.sampled_from(["vfo:0,", "cw_macros_delay:"]))
def test_no_message_breaks_the_state(tails, start):
    state = TciState()
    for command in commands_in("".join(start + tail for tail in tails)):
        state.take(command)
    assert state.dial.frequency >= 0 and not state.keyed


def test_a_text_cannot_become_a_command(sun):
    with closing(TciSocket(sun.port)) as link:
        link.send("spot_delete", "R3AA;trx:0,true;")
        assert wait_until(lambda: sun.commands)[0][1] == b"spot_delete:R3AA*trx^0~true*"


@pytest.mark.linux
@pytest.mark.parametrize("call", [("hold", 1), ("send", 1, "0" * 100)], ids=["PTT", "CW"])
def test_the_watchdog_unkeys_it_when_efir_is_killed(enter, sun, call):
    efir = enter(KeyingProcess([sun.config()], hang_limit=30))
    efir.wait_armed()
    efir.call(*call)
    wait_until(lambda: sun.on_air, pause=0.002)
    efir.process.kill()
    wait_until(lambda: not sun.on_air, 10)
    time.sleep(0.2)
    assert not sun.on_air


def test_the_check_keys_nothing_and_names_what_is_wrong(sun):
    assert [check.ok for check in check_radio(sun.config())] == [True] * 3
    assert sun.intervals() == []
    with socket.create_server(("127.0.0.1", 0)) as mute:
        config = RadioConfig(tci=f"127.0.0.1:{mute.getsockname()[1]}")
        assert check_radio(config)[0].detail == f"TCI at {config.tci}: no answer"
    assert not check_radio(config)[0].ok


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"tci": "ws://127.0.0.1:40001"}, "only the host and the port"),
        ({"tci": "127.0.0.1:0"}, "not an address"),
        ({"tci": "127.0.0.1:40001", "model": 1}, "no model"),
        ({"tci": "localhost:40001"}, "two devices"),
    ],
)
def test_wrong_settings_are_named(keys, cause):
    with pytest.raises(RigError, match=cause):
        check_station([RadioConfig(tci="127.0.0.1:40001"), RadioConfig(**keys)], None)
