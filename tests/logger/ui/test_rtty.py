"""RTTY from the real window through the real fldigi, with minimodem as the other station."""

import signal
import socket
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from socketserver import StreamRequestHandler, ThreadingTCPServer
from threading import Thread

import numpy as np
import pytest
import soundfile
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from exchange import Contest, Entry, Mode, load_rules, parse_rules
from logger.assembly import assemble
from logger.cli import main
from logger.settings import Preferences, RadioSettings, StationSettings, save_station
from logger.shack import Rtty, fldigi_probes
from logger.storage import Logbook
from logger.ui.panels.rtty import RttyPanel
from rigctl.config import split_address
from tests.logger.ui.test_other_programs import operating, until
from tests.support.bench import START
from tests.support.emulator import overlaps
from tests.support.fldigi import RealFldigi
from tests.support.keyboard import choose, press, type_text
from tests.support.pulse import RATE, virtual_sound
from tests.support.radios import Ic7300, SunSdr, Ts590

pytestmark = pytest.mark.linux
MINIMODEM = "minimodem", "--quiet", "-M", "1585", "-S", "1415", "-R", str(RATE)


class Rubbish(StreamRequestHandler):
    def handle(self):
        for line in self.rfile:
            if b"</methodCall>" in line:
                break
        self.wfile.write(b"\xff" * 99)


def station_with(radio, fldigi, *others):
    keys = {"model": radio.model, "port": radio.port, "baud": radio.baud, "voice_input": "data"}
    return StationSettings(radio=(RadioSettings(**keys, fldigi=fldigi.address), *others))


def signal_of(text, file):
    subprocess.run([*MINIMODEM, "--tx", "-f", file, "rtty"], input=text.encode(), check=True)
    return 0.3 * soundfile.read(file)[0]


def copy_of(samples, file):
    soundfile.write(file, samples, RATE)
    command = [*MINIMODEM, "--rx", "-f", file, "rtty"]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def click(panel, word):
    left, top, *_ = next(cell.box for cell in reversed(panel.cells) if cell.text == word)
    QTest.mouseClick(panel, Qt.MouseButton.LeftButton, pos=QPoint(left + 2, top + 2))


def hear_under_ptt(sound, radio):
    """What the radio puts on the air in its next transmission."""
    blocks, deadline = [], time.monotonic() + 60
    with sound.listening("r2") as read:
        while (not blocks or radio.ptt) and time.monotonic() < deadline:
            block = read(0.02)[:, 0]
            blocks += [block] * radio.ptt
    return np.concatenate(blocks)


def test_a_qso_is_worked_by_clicks_and_enter(qapp, tmp_path, prompt_scheduling):
    with (
        virtual_sound() as sound,
        RealFldigi(sound) as fldigi,
        Ts590(14_085_000, "USB") as radio,
        operating(tmp_path, station_with(radio, fldigi), "cq-ww-rtty", "29") as at,
        ThreadPoolExecutor() as pool,
    ):
        panel, station = at.window.findChild(RttyPanel), at.station
        until(lambda: station.radios.status.armed and not station.service(Rtty).trouble(1))
        his = signal_of("RYRYRYRY DE DL1AAA 599-14-14 K K " * 3, tmp_path / "a.wav")
        sound.play("r1", his)
        until(lambda: "DL1AAA 599 - 14 - 14" in panel.text())
        click(panel, "DL1AAA")

        def copy_after(key):
            until(lambda: not station.desk.sender.busy)
            heard = pool.submit(hear_under_ptt, sound, radio)
            press(key)
            until(heard.done)
            return copy_of(heard.result(), tmp_path / "b.wav")

        # A busy machine drops some sound, as fading would, so he may need a repeat.
        copies = map(copy_after, ("Return", "Ins", "Ins"))
        assert any("DL1AAA 599 29 DX" in copy for copy in copies)
        assert "DL1AAA 599 29 DX" in panel.text()
        signals = len(radio.intervals())
        click(panel, "14")
        press("Return")
        (qso,) = station.logbook.qsos
        assert (qso.call, qso.mode, qso.received["cq_zone"]) == ("DL1AAA", Mode.RY, "14")
        until(lambda: len(radio.intervals()) > signals and not station.desk.sender.busy)
        assert b"TX1" in [command for _, command in radio.commands] and not radio.on_air

        signals = len(radio.intervals())
        press("F1")
        press("F4")
        until(lambda: len(radio.intervals()) > signals and not station.desk.sender.busy)
        assert len(radio.intervals()) == signals + 2, "a message waits for the CQ to end"


def test_the_gate_holds_ptt_and_a_failing_fldigi_costs_a_banner(qapp, tmp_path, prompt_scheduling):
    with (
        RealFldigi() as fldigi,
        Ts590(14_085_000, "USB") as radio,
        SunSdr(7_020_000) as other,
        operating(
            tmp_path, station_with(radio, fldigi, RadioSettings(tci=other.port)), "generic", " "
        ) as at,
    ):
        station, banners = at.station, at.window.banners

        def call_cq():
            until(lambda: station.radios.status.armed and not station.service(Rtty).trouble(1))
            until(lambda: not station.desk.sender.busy and not is_sending())
            press("F1")
            until(lambda: radio.ptt and is_sending())

        def is_sending():
            return fldigi.call("main.get_trx_status") == "tx"

        until(lambda: station.radios.mode(1) is Mode.PH)
        type_text("rtty")
        press("Return")
        until(lambda: station.radios.mode(1) is Mode.RY and radio.stored["DA"] == "1")
        call_cq()
        station.radios.gate.send(2, "E")
        until(lambda: "Radio 2 did not send" in banners.text())
        press("Esc")
        until(lambda: not radio.ptt and not is_sending())

        call_cq()
        fldigi.process.send_signal(signal.SIGSTOP)
        until(lambda: not radio.ptt and "fldigi of radio 1: no answer" in banners.text())
        fldigi.process.send_signal(signal.SIGCONT)
        call_cq()
        fldigi.kill()
        until(lambda: not radio.ptt and not station.desk.sender.busy)
        type_text("dl1aaa")
        press("Return")
        type_text("1")
        press("Return")
        assert [qso.call for qso in station.logbook.qsos] == ["DL1AAA"]
        assert "The message did not go out" in banners.text() and len(radio.intervals()) == 3

        with ThreadingTCPServer(split_address(fldigi.address), Rubbish, False) as impostor:
            impostor.allow_reuse_address = True
            impostor.server_bind()
            impostor.server_activate()
            Thread(target=impostor.serve_forever, daemon=True).start()
            until(lambda: "fldigi of radio 1: the answer makes no sense" in banners.text())
            impostor.shutdown()

        fldigi.start()
        fldigi.call("modem.set_by_name", "BPSK63")
        until(lambda: station.radios.mode(1) is Mode.DG)
        type_text("k1^t")
        press("F5")
        assert len(radio.intervals()) == 3 and overlaps(radio, other) == []
        dialog = choose(at.window, "Settings")
        dialog.test.click()
        until(lambda: "in BPSK63" in dialog.results.text())
        dialog.reject()


def test_rules_that_forbid_outside_connections_keep_fldigi_off(tmp_path):
    rules = parse_rules('forbidden = ["internet"]\n' + load_rules("generic").source)
    contest = Contest(rules, START, Entry(call="R3AA"))
    with socket.create_server(("127.0.0.1", 0)) as server, Ic7300() as icom:
        keys = {"model": icom.model, "port": icom.port}
        radio = RadioSettings(**keys, fldigi=f"127.0.0.1:{server.getsockname()[1]}")
        with (
            Logbook.create(tmp_path / "a.efir", contest) as log,
            assemble(log, StationSettings(radio=(radio,)), Preferences()) as station,
        ):
            station.tick()
            assert "forbid the internet" in station.service(Rtty).trouble(1)
            assert fldigi_probes(radio, station)[0]()[0].detail == station.service(Rtty).trouble(1)
        server.settimeout(0.3)
        with pytest.raises(TimeoutError):
            server.accept()


def test_the_doctor_has_lines_for_tci_and_fldigi(tmp_path, capsys):
    with RealFldigi() as fldigi, SunSdr() as sun:
        radio = RadioSettings(tci=sun.port, tci_audio=True, fldigi=fldigi.address)
        save_station(StationSettings(radio=(radio,)), file := tmp_path / "station.toml")
        assert main(["doctor", "--station", str(file)]) == 0
    printed = capsys.readouterr().out
    assert all(words in printed for words in ("14025.0 kHz CW", "-10 dB", "in RTTY"))
