"""Builds the installer, and takes it through its life on a Windows that has no Python.

packaging/test-windows tests/windows/try_installer.py

EFIR_INSTALLER names one that is already built.
"""

import json
import os
import subprocess
from contextlib import ExitStack
from pathlib import Path

import pytest

from logger.storage import events
from tests.support.radios import SunSdr
from tests.windows.hamlib import serving_hamlib
from tests.windows.shack import Shack, wait
from tests.windows.trials import work_a_contest
from tests.windows.wine import SCRIPTS, Windows

LISTING = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\Efir"
ASSOCIATION = r"HKCU\Software\Classes\Efir.Log\shell\open\command"
REFUSED = 2


@pytest.fixture
def installer(tmp_path):
    if built := os.environ.get("EFIR_INSTALLER"):
        return Path(built).resolve()
    subprocess.run([SCRIPTS.parent / "bundle-windows", tmp_path / "dist"], check=True)
    return next((tmp_path / "dist").glob("efir-*-setup.exe"))


@pytest.fixture
def shack(tmp_path, monkeypatch):
    monkeypatch.delenv("WINEPATH")
    folder = Path(os.environ["EFIR_WINDOWS"]).with_name("clean")
    subprocess.run([SCRIPTS / "create"], env=os.environ | {"EFIR_WINDOWS": str(folder)}, check=True)
    windows = Windows(folder)
    efir = windows.home / "AppData/Local/Programs/Efir/efir.exe"
    with serving_hamlib(windows, tmp_path) as hamlib, ExitStack() as stack:
        stack.callback(windows.run, "wineserver", "--kill")
        yield Shack(windows, [efir], hamlib, stack)


def contents(*folders):
    files = (file for folder in folders for file in folder.rglob("*") if file.is_file())
    return {file: file.read_bytes() for file in files}


def test_install_work_upgrade_and_remove(installer, shack):
    windows, program = shack.windows, shack.efir[0].parent
    desktop = program / "efir-desktop.exe"
    windows.run(installer, "/S")
    assert len(list(windows.home.rglob("Efir.lnk"))) == 2
    assert "efir-desktop.exe" in windows.run("reg", "query", ASSOCIATION)
    windows.run("reg", "query", LISTING)

    with windows.window(desktop, "practice", title="ТРЕНИРОВКА") as efir:
        (shack.log,) = (windows.settings / "practice").glob("*.efir")
        wait(lambda: shack.history(events.RecordingMark))
        shack.press("F4")
        wait(lambda: shack.history(events.Transmission))
        whole = set(program.rglob("*"))
        windows.run(installer, "/S", status=REFUSED)
        assert set(program.rglob("*")) == whole
        windows.kill(efir)
    shack.wait_until_all_has_ended()

    shack.log = windows.documents / "Команда 1.efir"
    shack.install_hamlib()
    work_a_contest(shack, window_command=[desktop])
    assert not shack.hamlib.saw_foreign_libraries
    assert windows.errors() == ""
    score = json.loads(shack.run("score", shack.log, "--json"))
    assert score["qsos"] == 2

    with SunSdr() as radio:
        shack.write_station(f'[[radio]]\ntci = "{radio.port}"\ntci_audio = true\n')
        assert "14025.0" in shack.run("doctor")

    (leftover := program / "_internal/of_an_older_release.dll").touch()
    (stray := program / "Мой журнал.efir").write_bytes(shack.log.read_bytes())
    users_own = contents(windows.documents, windows.settings)
    windows.run(installer, "/S")
    assert not leftover.exists()
    assert contents(windows.documents, windows.settings) == users_own
    assert json.loads(shack.run("score", shack.log, "--json")) == score

    users_own = contents(windows.documents, windows.settings)
    # The uninstaller starts a copy of itself and returns at once.
    windows.run(program / "uninstall.exe", "/S")
    wait(lambda: list(program.iterdir()) == [stray], explain=lambda: list(program.iterdir()))
    shack.wait_until_all_has_ended()
    assert not list(windows.home.rglob("Efir.lnk"))
    for key in (LISTING, ASSOCIATION):
        windows.run("reg", "query", key, status=1)
    assert contents(windows.documents, windows.settings) == users_own
