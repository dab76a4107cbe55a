import os
import signal
import subprocess
import sys

from rigctl import RadioConfig
from rigctl.checks import check_otrsp, check_radio
from rigctl.child import main
from tests.support.processes import children, open_files, running
from tests.support.radios import Ft1000mp
from tests.support.waiting import wait_until
from tests.support.winkeyer import WinKeyer
from tests.support.wires import So2rBox, Wires


def test_a_sound_station_passes_without_transmitting(enter, kenwood):
    keyer, wires = enter(WinKeyer(kenwood)), enter(Wires(rts=kenwood))
    keys = {"keyer": "winkeyer", "keyer_port": keyer.port, "ptt": "rts", "line_port": wires.port}
    checks = check_radio(kenwood.config(**keys))
    assert [(name, ok) for name, ok, _ in checks] == [
        (name, True) for name in ("CAT", "Transmit state", "Power", "Keyer", "Serial lines")
    ]
    assert checks[0].detail.startswith("14025.0 kHz CW")
    assert check_otrsp(enter(So2rBox()).port).ok
    assert kenwood.intervals() == []


def test_faults_are_named(icom):
    icom.microphone(True)
    checks = check_radio(icom.config(keyer="dtr", keyer_port=icom.port + "0000"))
    assert [check.name for check in checks if not check.ok] == ["Transmit state", "Keyer"]
    ((_, ok, detail),) = check_radio(RadioConfig(model=2031, port="/dev/null"))
    assert not ok and "No answer on /dev/null" in detail
    assert not check_otrsp("/dev/no-such-port").ok


def test_an_unknown_child_is_a_usage_error():
    assert main(["kettle"]) == 2


def test_quitting_during_a_check_leaves_no_rigctld_on_the_port(kenwood):
    kenwood.deaf = True
    script = (
        "import sys, threading; from rigctl import RadioConfig, checks;"
        "radio = RadioConfig(model=2031, port=input());"
        "threading.Thread(target=checks.check_radio, args=[radio], daemon=True).start(); input()"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, text=True) as efir:
        print(kenwood.port, file=efir.stdin, flush=True)
        (pid,) = wait_until(lambda: [p for p, c in children(efir.pid).items() if kenwood.port in c])
        # Once the port is open, the check is waiting for the radio.
        wait_until(lambda: os.path.realpath(kenwood.port) in open_files(pid))
        efir.communicate("\n")
    leaked = running(pid)
    if leaked:
        os.kill(pid, signal.SIGKILL)
    assert not leaked


def test_an_old_yaesu_is_given_time_to_drop_half_a_command():
    with Ft1000mp() as radio:
        check_radio(radio.config())
        with radio.lock:
            radio.feed(bytes(2))
        radio.commands.clear()
        assert check_radio(radio.config())[0].ok
    assert not [command for _, command in radio.commands if command[4] == 0]
