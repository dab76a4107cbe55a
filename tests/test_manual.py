"""The reference pages name all that there is to look up."""

from pathlib import Path

import pytest

from logger.cli import main
from logger.settings import RadioSettings, StationSettings
from logger.storage.events import KINDS

DOCS = Path(__file__).parents[1] / "docs"


def missing_from(page, words):
    text = (DOCS / page).read_text(encoding="utf-8")
    return [word for word in words if word not in text]


def test_every_command_is_listed(capsys):
    with pytest.raises(SystemExit):
        main(["--help"])
    lines = capsys.readouterr().out.splitlines()
    names = [line.split()[0] for line in lines if line[:4].isspace() and line[4:5].isalpha()]
    assert "verify" in names
    assert missing_from("command-line.md", (f"`efir {name} " for name in names)) == []


def test_every_kind_of_record_is_listed():
    assert missing_from("log-file.md", (f"`{kind}`" for kind in KINDS)) == []


def test_every_key_of_the_station_file_is_listed():
    keys = {*StationSettings.__struct_fields__, *RadioSettings.__struct_fields__}
    tables = {"link", "radio", "rotator"}
    assert missing_from("station-file.md", (f"`{key}`" for key in keys - tables)) == []
