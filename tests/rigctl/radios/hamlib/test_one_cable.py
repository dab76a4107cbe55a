"""CAT, CW and PTT on one port that serves one program at a time."""

import os
import signal
import socket
import statistics
import subprocess
import sys
from itertools import pairwise

import pytest

from rigctl import Problem, RadioConfig, TxState, morse
from rigctl.checks import check_radio
from tests.support import hamlibs
from tests.support.cable import Cable
from tests.support.emulator import overlaps
from tests.support.keying_process import KeyingProcess
from tests.support.processes import children, running
from tests.support.radios import Ft1000mp, Ft2000, Ic7300, Ic7600, Ts480, Ts590
from tests.support.waiting import wait_until

LINES = {"keyer": "dtr", "ptt": "rts", "wpm": 40}
SLOW = {"baud": 4800, "delay": 0.1}


def child(word, parent=None):
    (pid,) = (pid for pid, name in children(parent or os.getpid()).items() if word in name)
    return pid


def relay_address():
    words = children(os.getpid())[child("-T\0")].split("\0")
    return "127.0.0.1", int(words[words.index("-r") + 1].rpartition(":")[2])


def hears(gate, radio, frequency):
    radio.frequency = frequency
    wait_until(lambda: gate.status().radio(1).frequency_hz == frequency, 40)
    gate.shows(1, state=TxState.RECEIVING)


def sends(gate, cable, text):
    before, expected = len(cable.pulses("dtr")), list(morse.elements(text, LINES["wpm"]))
    assert gate.outcome(gate.send(1, text)).text == text
    wait_until(lambda: len(cable.pulses("dtr")) == before + len(expected))
    marks = zip(cable.pulses("dtr")[before:], expected, strict=True)
    return [abs((b - a) - (d - c)) for (a, b), (c, d) in marks]


def test_the_cable_refuses_a_second_program(desk, enter, kenwood):
    cable = enter(Cable(kenwood))
    desk(cable.config(**LINES))
    command = [sys.executable, "-c", f"open({cable.port!r})"]
    assert "busy" in subprocess.run(command, capture_output=True, text=True).stderr


@pytest.mark.parametrize(
    ("model", "keys"), [(Ts590, {}), (Ic7300, {}), (Ic7600, SLOW), (Ft2000, {}), (Ft1000mp, {})]
)
def test_cat_cw_and_ptt_share_a_port(desk, enter, hamlib, model, keys):
    radio = enter(model(**keys))
    cable = enter(Cable(radio, dtr=radio, rts=radio))
    gate = desk(cable.config(**LINES), armed=False)
    hears(gate, radio, 14_030_000)
    assert statistics.median(sends(gate, cable, "CQ R3")) < morse.dot(40) / 4
    ((ptt_on, ptt_off),) = wait_until(lambda: cable.pulses("rts"))
    assert ptt_on < cable.pulses("dtr")[0][0] and cable.pulses("dtr")[-1][1] < ptt_off
    gate.tune(1, 21_010_000)
    wait_until(lambda: radio.frequency == 21_010_000)
    assert cable.openings == 1 and not gate.all(Problem)
    assert cable.framing[0] == radio.baud
    family = children(os.getpid())
    gate.close()
    assert not any(map(running, family))


def test_the_binding_shares_a_port_too(desk, enter, icom):
    cable = enter(Cable(icom, dtr=icom))
    gate = desk(cable.config(backend="binding", **LINES))
    hears(gate, icom, 7_020_000)
    assert sends(gate, cable, "TU") and cable.openings == 1


def test_an_ft1000mp_gets_two_stop_bits_and_its_pause_after_each_byte(desk, enter):
    radio = enter(Ft1000mp())
    cable = enter(Cable(radio))
    gate = desk(RadioConfig(model=radio.model, port=cable.port, **LINES), armed=False)
    hears(gate, radio, 14_030_000)
    assert cable.framing == (4800, 2, False)
    times = [at for at, data in cable.sent for _ in data]
    assert statistics.median(b - a for a, b in pairwise(times)) > 0.004


def test_rts_stays_high_for_a_kenwood_that_is_keyed_by_dtr(desk, enter):
    radio = enter(Ts480())
    cable = enter(Cable(radio, needs_rts=True, dtr=radio))
    gate = desk(cable.config(keyer="dtr", wpm=40))
    assert sends(gate, cable, "TU") and cable.high == {"dtr": False, "rts": True}


def test_one_radio_is_keyed_from_the_cat_port_of_the_other(desk, enter, kenwood, icom):
    cable = enter(Cable(kenwood, rts=icom))
    gate = desk(
        cable.config(wpm=50), icom.config(keyer="rts", keyer_port=cable.port), policy="queue"
    )
    assert not icom.intervals()
    gate.send(1, "TU")
    assert gate.outcome(gate.send(2, "EE")).text == "EE"
    wait_until(lambda: len(icom.intervals()) == 2)
    assert kenwood.text == "TU" and not overlaps(kenwood, icom) and cable.openings == 1


def test_a_foot_switch_on_the_cat_port_keys_by_cat(desk, enter, kenwood):
    cable = enter(Cable(kenwood))
    desk(cable.config(foot_switch="dsr"))
    cable.switch("dsr", True)
    wait_until(lambda: kenwood.ptt)
    cable.switch("dsr", False)
    wait_until(lambda: not kenwood.ptt)


@pytest.mark.parametrize("model", [Ts590, Ic7300])
def test_the_relay_serves_only_its_rigctld(desk, enter, model):
    radio = enter(model())
    cable = enter(Cable(radio))
    with hamlibs.using("4.5"):
        gate = desk(cable.config(**LINES))
    with socket.create_connection(relay_address(), timeout=10) as stranger:
        assert stranger.recv(1) == b""
    with socket.socket(type=socket.SOCK_DGRAM) as stranger:
        stranger.sendto(b"~", relay_address())
    hears(gate, radio, 14_030_000)
    assert b"~" not in b"".join(data for _, data in cable.sent)


@pytest.mark.parametrize("victim", ["lines\0", "-T\0"])
@pytest.mark.parametrize("ptt", ["cat", "rts"])
def test_a_killed_process_is_replaced_and_the_radio_unkeyed(desk, enter, icom, victim, ptt):
    cable = enter(Cable(icom, dtr=icom, rts=icom))
    gate = desk(cable.config(**LINES | {"ptt": ptt}))
    hold = gate.started(gate.hold(1))
    wait_until(lambda: icom.on_air)
    os.kill(child(victim), signal.SIGKILL)
    gate.release(hold)
    gate.outcome(hold)
    wait_until(lambda: not icom.on_air)
    hears(gate, icom, 7_020_000)
    assert sends(gate, cable, "TU")
    assert cable.openings == (2 if victim == "lines\0" else 1)


def test_an_unplugged_cable_is_named_and_works_when_it_is_back(desk, enter, hamlib, kenwood):
    cable = enter(Cable(kenwood, dtr=kenwood))
    gate = desk(cable.config(**LINES))
    cable.unplug()
    gate.shows(1, state=TxState.UNKNOWN)
    wait_until(lambda: f"Port {cable.port} does not exist" in gate.status().degraded)
    cable.plug()
    hears(gate, kenwood, 14_030_000)
    assert sends(gate, cable, "TU")


@pytest.mark.parametrize("rigctld", ["lives", "dies"])
@pytest.mark.parametrize("fate", [signal.SIGKILL, signal.SIGSTOP], ids=["killed", "frozen"])
def test_the_watchdog_unkeys_by_cat_through_the_cable(enter, hamlib, icom, fate, rigctld):
    cable = enter(Cable(icom, dtr=icom))
    efir = enter(KeyingProcess([cable.config(keyer="dtr")], hang_limit=2))
    efir.wait_armed()
    efir.call("hold", 1)
    wait_until(lambda: icom.ptt)
    family, watchdog = efir.children(), child("watchdog", efir.process.pid)
    efir.process.send_signal(signal.SIGSTOP)
    if rigctld == "dies":
        efir.kill_children("-T\0")
    efir.process.send_signal(fate)
    wait_until(lambda: not running(watchdog), 40)
    assert not icom.on_air and cable.openings == (1 if rigctld == "lives" else 2)
    if fate == signal.SIGKILL:
        wait_until(lambda: not any(map(running, family)))


@pytest.mark.parametrize("fate", [signal.SIGKILL, signal.SIGSTOP], ids=["killed", "frozen"])
def test_the_lines_drop_without_the_watchdog(enter, kenwood, fate):
    cable = enter(Cable(kenwood, dtr=kenwood, rts=kenwood))
    efir = enter(KeyingProcess([cable.config(**LINES | {"wpm": 6})], hang_limit=2))
    efir.wait_armed()
    efir.call("send", 1, "0" * 100)
    wait_until(lambda: cable.raised("dtr"))
    watchdog = child("watchdog", efir.process.pid)
    os.kill(watchdog, signal.SIGSTOP)
    try:
        efir.process.send_signal(fate)
        wait_until(lambda: not kenwood.on_air)
    finally:
        os.kill(watchdog, signal.SIGCONT)


def test_a_check_reaches_the_radio_the_same_way_and_keys_nothing(enter, hamlib, icom):
    cable = enter(Cable(icom, dtr=icom, rts=icom))
    before = children(os.getpid())
    checks = check_radio(cable.config(**LINES))
    assert len(checks) >= 4 and all(check.ok for check in checks), checks
    assert not icom.intervals() and children(os.getpid()).keys() <= before.keys()


def test_a_check_does_not_take_the_cable_from_a_running_gate(desk, enter, kenwood):
    cable = enter(Cable(kenwood))
    gate = desk(cable.config(**LINES))
    assert all("held by another" in check.detail for check in check_radio(cable.config(**LINES)))
    hears(gate, kenwood, 14_030_000)
    assert not gate.all(Problem)
