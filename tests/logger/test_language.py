import ast
import re
import subprocess
import sys
from itertools import product
from pathlib import Path
from string import Formatter

import pytest

from logger.cli import main
from logger.language import Catalogue, catalogue, system_language
from tests.support.catalogue import RUSSIAN, marked, source_calls, translations

# Where text reaches the user: Qt's setters and widgets, ours, and the errors shown as they are.
SHOWS_TEXT = re.compile(
    r"set(Text|ToolTip|WindowTitle|Title|PlaceholderText|Suffix|SpecialValueText)"
    r"|add(Row|Tab|Item|Action|Menu|Button)|Q(Label|PushButton|CheckBox|GroupBox|RadioButton)"
    r"|label|button|Piece|flash|show_error|print|(Input|Rig|Audio|Log)Error"
)
SAME_IN_RUSSIAN = {"Efir", "efir"}


def names(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name}


def test_every_marked_text_is_a_literal_and_gets_exactly_its_values():
    assert [each for each in marked() if not each.template] == []
    wrong = [e for e in marked() if None not in e.values and names(e.template) != e.values]
    assert wrong == []


def test_every_text_is_translated_and_nothing_else_is():
    """After a change: `python -m tests.support.catalogue`, then translate in Qt Linguist."""
    russian = translations()
    assert {each.template for each in marked()} == set(russian)
    assert [english for english, text in russian.items() if not text] == []
    assert [english for english, text in russian.items() if names(text) != names(english)] == []


def literal_words(argument):
    parts = argument.values if isinstance(argument, ast.JoinedStr) else [argument]
    texts = (part.value for part in parts if isinstance(part, ast.Constant))
    words = re.findall(r"[A-Z]?[a-z]{3,}", " ".join(t for t in texts if isinstance(t, str)))
    return set(words) - SAME_IN_RUSSIAN


def test_no_words_reach_the_user_unmarked():
    unmarked = [
        (file, call.lineno)
        for file, call in source_calls()
        if SHOWS_TEXT.fullmatch(getattr(call.func, "id", getattr(call.func, "attr", "")))
        if any(map(literal_words, call.args[:1]))
    ]
    assert unmarked == []


def test_each_message_of_every_package_finds_its_own_translation():
    russian, lost = translations(), []
    for each in marked():
        numbered = list(enumerate(sorted(names(each.template))))
        english = each.template.format(**{name: f"Message {n}" for n, name in numbered})
        wanted = russian[each.template].format(**{name: f"Сообщение {n}" for n, name in numbered})
        if each.marker == "say" and (shown := catalogue("ru").shown(english)) != wanted:
            lost.append((each.template, shown))
    assert lost == []


def test_a_reason_inside_a_message_does_not_steal_its_beginning():
    russian, lost = translations(), []
    reasons = {e.template for e in marked() if e.file.startswith("rigctl") and e.marker == "say"}
    outers = ("Radio {radio} did not send: {why}", "Radio {radio} was stopped: {why}")
    for outer, reason in product(outers, reasons):
        values = dict.fromkeys(names(reason), "7")
        english = outer.format(radio=2, why=reason.format(**values))
        wanted = russian[outer].format(radio=2, why=russian[reason].format(**values))
        if catalogue("ru").shown(english) != wanted:
            lost.append(english)
    assert lost == []


def test_a_foreign_sentence_is_not_half_translated():
    assert catalogue("ru").shown("Device or resource busy") == "Device or resource busy"
    assert catalogue("ru").shown("ITU zone or Code") == "Зона ITU или Код"


def test_messages_inside_messages_are_translated_and_other_text_is_left():
    known = Catalogue(
        {"Cannot write {file}: {cause}": "{file}: не записан, {cause}", "no room": "нет места"}
    )
    assert (
        known.shown("Cannot write C:\\{a}.efir: no room") == "C:\\{a}.efir: не записан, нет места"
    )
    assert known.shown("no room\nTNX 73") == "нет места\nTNX 73"


def test_qt_linguists_own_tools_accept_the_catalogue(tmp_path):
    lrelease = Path(sys.executable).with_name("pyside6-lrelease")
    command = [lrelease, RUSSIAN, "-qm", tmp_path / "ru.qm"]
    output = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    assert f"{len(translations())} finished and 0 unfinished" in output


@pytest.mark.parametrize(
    ("name", "language"), [("ru_RU.UTF-8", "ru"), ("de_DE", "en"), ("C", "en")]
)
def test_the_language_follows_the_system(monkeypatch, name, language):
    monkeypatch.delenv("LANGUAGE")
    monkeypatch.setenv("LC_ALL", name)
    assert system_language() == language


def test_the_command_line_speaks_russian(capsys, tmp_path):
    assert main(["--language", "ru", "export", str(tmp_path / "a.efir"), "--out", "x"]) == 2
    assert capsys.readouterr().err.endswith("a.efir: такого журнала нет\n")
