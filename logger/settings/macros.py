"""The messages behind the F-keys, and the macros in them."""

import re
from dataclasses import dataclass
from enum import StrEnum

from exchange import InputError
from logger.settings.keys import Preset
from resources.common.text import say
from rigctl.morse import CODE


class Role(StrEnum):
    """What a message is for. ESM chooses by role, so presets may put them on any key."""

    CQ = "cq"
    LONG_CQ = "long-cq"
    EXCHANGE = "exchange"
    THANKS = "tu"
    MY_CALL = "my-call"
    DE_MY_CALL = "de-my-call"
    HIS_CALL = "his-call"
    REPEAT = "repeat"
    WORKED = "qso-b4"
    AGAIN = "agn"
    SPARE = "spare"
    SECOND_SPARE = "spare-2"
    NUMBER_AGAIN = "nr"
    CALL_AGAIN = "call"
    THIRD_SPARE = "spare-3"
    WIPE = "wipe"


LABELS = {
    Role.CQ: say("CQ"),
    Role.LONG_CQ: say("Long CQ"),
    Role.EXCHANGE: say("Exchange"),
    Role.THANKS: say("TU"),
    Role.MY_CALL: say("My call"),
    Role.DE_MY_CALL: say("DE my call"),
    Role.HIS_CALL: say("His call"),
    Role.REPEAT: say("Repeat"),
    Role.WORKED: say("QSO B4"),
    Role.AGAIN: say("AGN"),
    Role.SPARE: say("Spare"),
    Role.SECOND_SPARE: say("Spare 2"),
    Role.NUMBER_AGAIN: say("Nr?"),
    Role.CALL_AGAIN: say("Call?"),
    Role.THIRD_SPARE: say("Spare 3"),
    Role.WIPE: say("Wipe"),
}

_LAYOUTS = {
    Preset.N1MM: "cq exchange tu my-call his-call repeat spare agn nr call spare-3 wipe",
    Preset.TR4W: "cq long-cq spare tu spare-2 de-my-call qso-b4 agn nr call spare-3 wipe",
}


def layout(preset: Preset) -> tuple[Role, ...]:
    """The messages on F1 to F12."""
    return tuple(map(Role, _LAYOUTS[preset].split()))


def default_message(role: Role, *, run: bool, cq: str) -> str:
    """`cq` is the general call that the contest suggests."""
    return {
        Role.CQ: f"{cq} {{MYCALL}}",
        Role.LONG_CQ: f"{cq} {{MYCALL}} {{MYCALL}}",
        Role.EXCHANGE: "{SENTRSTCUT} {EXCH}" if run else "TU {SENTRSTCUT} {EXCH}",
        Role.THANKS: "TU {MYCALL}" if run else "TU",
        Role.MY_CALL: "{MYCALL}",
        Role.DE_MY_CALL: "DE {MYCALL}",
        Role.HIS_CALL: "!",
        Role.REPEAT: "{EXCH} {EXCH}",
        Role.WORKED: "! QSO B4 {MYCALL}",
        Role.AGAIN: "AGN",
        Role.NUMBER_AGAIN: "NR?",
        Role.CALL_AGAIN: "CL?",
        Role.WIPE: "{WIPE}",
    }.get(role, "")


@dataclass(frozen=True)
class Values:
    """What the macros stand for in one QSO."""

    my_call: str
    his_call: str
    rst: str
    serial: str
    exchange: str


_MACRO = re.compile(r"\{[^{}]*\}|[*!#{}]")
_SYNONYMS = {"*": "{MYCALL}", "!": "{CALL}", "#": "{SERIAL}"}
_TEXTS = "{MYCALL}", "{CALL}", "{SERIAL}", "{EXCH}", "{SENTRST}", "{SENTRSTCUT}"
_ACTIONS = "{LOG}", "{WIPE}", "{CLEARRIT}", "{RUN}", "{S&P}"
KNOWN_MACROS = frozenset((*_TEXTS, *_ACTIONS))


@dataclass(frozen=True)
class Macro:
    """A text with macros, checked once."""

    template: str

    def __post_init__(self) -> None:
        if unknown := sorted(self.macros - KNOWN_MACROS):
            raise InputError(say("There is no macro {macro}", macro=unknown[0]))

    @property
    def macros(self) -> set[str]:
        return {_SYNONYMS.get(m, m) for m in _MACRO.findall(self.template.upper())}

    @property
    def gives_exchange(self) -> bool:
        return bool(self.macros & {"{EXCH}", "{SERIAL}"})

    @property
    def is_silent(self) -> bool:
        """It only acts, so it neither takes a turn nor counts as a message."""
        return self.macros.isdisjoint(_TEXTS) and not _MACRO.sub("", self.template).strip()

    def uncut(self) -> "Macro":
        """For any mode but CW: with the whole report, and no changes of speed."""
        return Macro(re.sub("[<>]", "", self.template.upper().replace("RSTCUT}", "RST}")))

    def check_morse(self) -> None:
        plain = _MACRO.sub("", self.template.upper())
        if unknown := [each for each in plain if each not in CODE and each not in " <>"]:
            raise InputError(say("{character} cannot be sent in Morse code", character=unknown[0]))

    def text(self, values: Values) -> str:
        filled = {
            "{MYCALL}": values.my_call,
            "{CALL}": values.his_call,
            "{SERIAL}": values.serial,
            "{EXCH}": values.exchange,
            "{SENTRST}": values.rst,
            "{SENTRSTCUT}": values.rst.replace("9", "N"),
        }
        text = _MACRO.sub(
            lambda macro: filled.get(_SYNONYMS.get(macro[0], macro[0]), ""), self.template.upper()
        )
        return " ".join(text.split())
