"""What differs between families of radios, with the source of each fact.

Paths and issue numbers are Hamlib's, at release 4.7.2. A model that is not listed is driven by
Hamlib's own commands, and Hamlib is asked what it can do.
"""

from dataclasses import dataclass, replace
from enum import Enum, auto


class Dialect(Enum):
    """The commands that Efir sends to the radio itself, where Hamlib's are slow or unsafe."""

    KENWOOD = auto()
    ICOM = auto()
    YAESU = auto()
    NONE = auto()


@dataclass(frozen=True)
class Family:
    """``None`` leaves a question to Hamlib."""

    dialect: Dialect = Dialect.NONE
    reads_ptt: bool | None = None
    sends_cw: bool | None = None
    cw_format: str | None = None
    """The Kenwood-style command that sends a text."""
    cw_stop: str | None = None
    """The Kenwood-style command that stops it."""
    data_ptt: str | None = None
    """The command that transmits from the USB or rear input, where there is a special one."""
    rts_flow_control: bool | None = None
    """The radio answers only while RTS is high."""
    civ_address: int | None = None
    acknowledges: bool = True
    """The radio answers a command, and not only a question."""
    frame_gap: float = 0.0
    """Commands have no end mark, and the radio drops half of one after so long a silence."""
    reads_split: bool | None = None
    split_commands: tuple[str, str] | None = None
    """The Kenwood-style commands that begin split, in VFO A's mode, and end it."""
    rit_format: str | None = None
    """The Kenwood-style command that moves RIT from zero."""
    if_omits_rit: bool = False
    """The frequency in the answer to IF is known not to move with RIT."""
    split_query: str | None = None
    """The Yaesu command whose answer changes with split."""
    has_tq: bool = False
    """TQ tells the transmit state in 4 bytes, where IF takes 38."""


# KY takes exactly 24 characters. Spaces before the text are ignored, and spaces after it are sent
# as one word space (measured on a TS-590S: issue 1634). Other models are taken to do the same
# (pull request 1636).
_PADDED = "KY {:>24};"
# By Kenwood's PC command references, the radio holds its answers back while RTS is low.
# RU and RD add to the offset (issue 677; ts590_set_rit in rigs/kenwood/ts590.c).
_KENWOOD = Family(
    Dialect.KENWOOD, True, True, _PADDED, rts_flow_control=True, rit_format="R{way}{size:05};"
)
# VV copies VFO A to B: kenwood_vfo_op. FT or TB chooses the transmitter's: kenwood_set_split_vfo.
_SPLIT_BY_FT = "VV;FB{hz:011};FT1;", "FT0;"
_SPLIT_BY_TB = "VV;FB{hz:011};TB1;", "TB0;"
# MD acts on the VFO that FR has chosen, which is how Hamlib sets the other mode of a TS-2000.
_SPLIT_WITHOUT_VV = "FR1;MD{mode};FR0;FB{hz:011};FT1;", "FT0;"
# KY0 and TX1: kenwood_stop_morse and kenwood_set_ptt in rigs/kenwood/kenwood.c.
_TS590 = replace(_KENWOOD, cw_stop="KY0;", data_ptt="TX1;", split_commands=_SPLIT_BY_FT)
# KY of any length: kenwood_send_morse. The stop is the character 4 on a K3 and K4 (issue 1366),
# and "@" on a K2 (TR4W's issue 157, from the K2's manual).
_K2 = Family(Dialect.KENWOOD, True, True, "KY {};", "KY @;", rts_flow_control=False)
# RO and MD$: set_rit_xit and k3_set_split_mode in rigs/kenwood/k3.c. IF and TQ: Elecraft's
# reference.
_K3 = replace(
    _K2,
    cw_stop="KY \x04;",
    split_commands=("FB{hz:011};MD${mode};FT1;", "FT0;"),
    rit_format="RO{hz:+05};",
    if_omits_rit=True,
    has_tq=True,
)
# Commands 17 (text), 17 FF (stop) and 1C 00 (PTT): rigs/icom/icom.c. Hamlib lists no stop for the
# IC-7600 and IC-9100, so the driver tries it on connecting. Addresses: each model's file there.
_ICOM = Family(Dialect.ICOM, reads_ptt=True, sends_cw=True, rts_flow_control=False)
# TX reads and sets PTT; KY plays only the keyer's memories: rigs/yaesu/newcat.c, issue 2183.
# FT and ST: newcat_get_split_vfo, and ft891_get_split_vfo in rigs/yaesu/ft891.c.
_YAESU = Family(Dialect.YAESU, reads_ptt=True, sends_cw=False, reads_split=True, split_query="FT")
# The FT-817's and FT-857's manuals allow 200 ms between the five bytes of a command.
_OLD_YAESU = Family(sends_cw=False, acknowledges=False, frame_gap=0.25)

_TABLE: dict[tuple[int, ...], Family] = {
    (2031, 2037): _TS590,  # TS-590S, TS-590SG
    # KY2 takes a text of any length (pull request 1636). A TS-990S has it only from firmware 1.10.
    (2041,): replace(_TS590, cw_format="KY2{};", split_commands=_SPLIT_BY_TB),  # TS-890S
    (2039,): replace(_TS590, split_commands=_SPLIT_BY_TB),  # TS-990S
    # No stop: rigs/kenwood/ts480.c and ts2000.c. On a TS-2000, TX1 keys the sub transmitter
    # (issue 2093).
    (2028,): replace(_KENWOOD, data_ptt="TX1;", split_commands=_SPLIT_BY_FT),  # TS-480
    (2014,): replace(_KENWOOD, split_commands=_SPLIT_WITHOUT_VV),  # TS-2000
    (2029, 2043, 2044, 2045, 2047): _K3,  # K3, K3S, KX2, KX3, K4
    (2021,): _K2,  # K2
    (3056,): replace(_ICOM, civ_address=0x6A),  # IC-7800
    (3062,): replace(_ICOM, civ_address=0x74),  # IC-7700
    (3063,): replace(_ICOM, civ_address=0x7A),  # IC-7600
    (3067,): replace(_ICOM, civ_address=0x80),  # IC-7410
    (3068,): replace(_ICOM, civ_address=0x7C),  # IC-9100
    (3070,): replace(_ICOM, civ_address=0x88),  # IC-7100
    (3073,): replace(_ICOM, civ_address=0x94),  # IC-7300
    (3075,): replace(_ICOM, civ_address=0x8E),  # IC-7850, IC-7851
    (3078,): replace(_ICOM, civ_address=0x98),  # IC-7610
    (3081,): replace(_ICOM, civ_address=0xA2),  # IC-9700
    (3085,): replace(_ICOM, civ_address=0xA4),  # IC-705
    (3090,): replace(_ICOM, civ_address=0xAC),  # IC-905
    (3092,): replace(_ICOM, civ_address=0xB2),  # IC-7760
    (3094,): replace(_ICOM, civ_address=0xB6),  # IC-7300MK2
    # No send_morse in rigs/icom/ic910.c, and no get_ptt either in ic756.c.
    (3044,): replace(_ICOM, sends_cw=False, civ_address=0x60),  # IC-910
    (3057,): Family(reads_ptt=False, sends_cw=False, rts_flow_control=False),  # IC-756PROIII
    (1027, 1046, 1028, 1029, 1030, 1050): _YAESU,  # FT-450, FT-450D, FT-950, FT-2000, FTDX9000
    (1034, 1035, 1037): _YAESU,  # FTDX1200, FT-991, FTDX3000
    # Menu 103 chooses the input: newcat_set_ptt.
    (1032,): replace(_YAESU, data_ptt="EX1031;TX1;"),  # FTDX5000
    # FT-891, FTDX101D and MP, FTDX10, FT-710
    (1036, 1040, 1044, 1042, 1049): replace(_YAESU, split_query="ST"),
    # Neither get_ptt nor send_morse in rigs/yaesu/ft1000mp.c.
    (1024,): replace(_OLD_YAESU, reads_ptt=False, rts_flow_control=False),  # FT-1000MP
}
_BY_MODEL = {model: family for models, family in _TABLE.items() for model in models}
# Hamlib numbers a model by its maker's thousand.
_BY_MAKER = {1: _OLD_YAESU, 2: Family(Dialect.KENWOOD)}


def family_of(model: int) -> Family:
    return _BY_MODEL.get(model) or _BY_MAKER.get(model // 1000, Family())
