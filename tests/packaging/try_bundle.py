"""Works a built bundle, or any installed `efir`, on a real X screen, radio and sound device.

python -m tests.packaging.try_bundle dist/efir/efir
"""

import json
import os
import subprocess
import sys
import tempfile
from datetime import UTC, datetime
from pathlib import Path

import soundfile

from logger.equipment.recording import recordings
from logger.storage import events
from logger.storage.logbook import Logbook
from logger.system.paths import data_folder, error_log
from tests.support.pulse import pitch, virtual_sound
from tests.support.radios import SunSdr, Ts590
from tests.support.relay import free_address
from tests.support.screen import virtual_screen
from tests.support.waiting import wait_until

_CASES = Path(__file__).parents[1] / "cases"
_PATIENCE = 90


def _efir(program, *arguments):
    return subprocess.check_output([program, *map(str, arguments)], text=True)


def _history(log, kind):
    with Logbook.read(log) as logbook:
        return [record.event for record in logbook.history(kind)]


def _armed(log):
    return any(not event.degraded for event in _history(log, events.InterlockChanged))


def _new_log(program, log, start):
    envelope = "R55AA:XYZ,R56BB:KLM,R57CC:QWE,R58DD:ABC"
    options = "--contest", "rrtc-onsite", "--envelope", envelope, "--start", start.isoformat()
    _efir(program, "new", log, *options)
    return log


def commands_find_their_data(program, folder, screen):
    assert "rrtc-onsite" in _efir(program, "contests")
    scored = _efir(program, "score", _CASES / "rrtc/R3AA.cbr", "--contest", "rrtc", "--json")
    assert json.loads(scored)["score"] > 0
    _efir(program, "judge", _CASES / "rrtc-onsite", "--contest", "rrtc-onsite", "--out", folder)


def practice_sends_and_closes(program, folder, screen):
    with screen.efir("practice", title="PRACTICE", command=[program]) as efir:
        (log,) = (data_folder() / "practice").glob("*.efir")
        wait_until(lambda: _history(log, events.RecordingMark), _PATIENCE)
        screen.xdotool("key", "F4")
        wait_until(lambda: _history(log, events.Transmission), _PATIENCE)
        loaded = Path(f"/proc/{efir.pid}/maps").read_text()
        assert "libqsvgicon" in loaded, "the icon was not drawn"
        efir.terminate()
        assert efir.wait(_PATIENCE) == 0


def a_radio_is_keyed_recorded_and_rescued(program, folder, screen):
    log, station = _new_log(program, folder / "team.efir", datetime.now(UTC)), folder / "s.toml"
    with Ts590() as radio, virtual_sound(["r1"]) as sound:
        screen.env |= sound.env
        sound.tone("r1", 700)
        station.write_text(
            f'[[radio]]\nmodel = 2031\nport = "{radio.port}"\nwpm = 12\naudio = "r1_in"\n'
        )
        with screen.efir("run", log, "--station", station, title="team", command=[program]) as efir:
            wait_until(lambda: _armed(log) and recordings(log), _PATIENCE)
            wait_until(lambda: recordings(log)[0].stat().st_size > 40_000, _PATIENCE)
            screen.xdotool("type", "dl1aaa\r28\r")
            wait_until(lambda: radio.text.startswith("D") and _history(log, events.QsoLogged))
            efir.kill()
        wait_until(lambda: not radio.on_air)
        assert "XYZ" not in radio.text, "the watchdog did not stop the message"
    _efir(program, "hand-in", log, "--out", folder / "stick")
    samples, rate = soundfile.read(next((folder / "stick").glob("*.MP3")))
    assert abs(pitch(samples[:, 0], rate) - 700) < 5
    assert "R55AA" in _efir("pdftotext", folder / "stick/summary.pdf", "-")


def a_sunsdr_is_read_and_heard(program, folder, screen):
    with SunSdr() as radio:
        (station := folder / "s.toml").write_text(
            f'[[radio]]\ntci = "{radio.port}"\ntci_audio = true\n'
        )
        printed = _efir(program, "doctor", "--station", station)
    assert "14025.0 kHz CW" in printed and "-10 dB" in printed, printed


def two_pcs_link(program, folder, screen):
    address, start = free_address(), datetime.now(UTC)

    def pc(side):
        station = folder / f"{side}.toml"
        station.write_text(f'[link]\n{side} = "{address}"\ncode = "7K3M-Q9XD-2B4F"\n')
        log = _new_log(program, folder / f"{side}.efir", start)
        return screen.efir("run", log, "--station", station, title=side, command=[program])

    with pc("listen"), pc("connect"):
        screen.xdotool("type", "dl1aaa\r28\r")
        wait_until(lambda: _history(folder / "listen.efir", events.QsoLogged), _PATIENCE)


def main(program):
    trials = (
        commands_find_their_data,
        practice_sends_and_closes,
        a_radio_is_keyed_recorded_and_rescued,
        a_sunsdr_is_read_and_heard,
        two_pcs_link,
    )
    for trial in trials:
        with tempfile.TemporaryDirectory(prefix="efir-") as folder:
            homes = {f"XDG_{kind}_HOME": f"{folder}/home" for kind in ("CONFIG", "DATA", "STATE")}
            os.environ.update(homes, LANGUAGE="en")
            os.chdir(folder)
            with virtual_screen() as screen:
                trial(program, Path(folder), screen)
            errors = error_log().read_text() if error_log().exists() else ""
            assert not errors, errors
        print("ok", trial.__name__.replace("_", " "), flush=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(str(Path(sys.argv[1]).resolve()))
