"""One `[[radio]]` table: the usual keys on the left, the rest on request."""

from contextlib import suppress
from enum import Enum, auto
from typing import Any

import msgspec
from PySide6.QtWidgets import QCheckBox, QFormLayout, QGridLayout, QSpinBox, QTabWidget, QWidget

from exchange import InputError
from logger.language import tr
from logger.settings import RadioSettings
from logger.ui.settings.fields import (
    Choice,
    CivAddress,
    ModelBox,
    PortBox,
    SoundBox,
    Switch,
    TextField,
)
from logger.ui.settings.keying import KeyerChoice, line_names
from logger.ui.settings.transverters import TransverterList
from resources.common.text import say
from rigctl import RigError
from rigctl.config import OUTPUT_LINES
from rigctl.morse import MAX_WPM, MIN_WPM

Fields = dict[str, tuple[str, QWidget]]
"""The title and widget for each key."""

_BAUDS = (1200, 4800, 9600, 19200, 38400, 57600, 115200)


class CatRoute(Enum):
    SERIAL = auto()
    RIGCTLD = auto()
    TCI = auto()
    MANUAL = auto()


_PORT_TAB = 1
_PORT_KEYS = ("rts", "dtr", "handshake", "stop_bits")
_CAT_KEYS = {
    CatRoute.SERIAL: ("model", "port", "baud", "backend", "civ_address", *_PORT_KEYS),
    CatRoute.RIGCTLD: ("rigctld",),
    CatRoute.TCI: ("tci", "tci_audio"),
    CatRoute.MANUAL: (),
}


class RadioPage(QWidget):
    """`fields` has a widget for every key but `manual`, which the connection decides."""

    def __init__(self, number: int, stored: RadioSettings | None, *, used: bool) -> None:
        super().__init__()
        self.number = number
        self._stored = radio = stored or RadioSettings()
        self.fields: dict[str, Any] = {}
        self._forms: dict[str, QFormLayout] = {}
        self.used = QCheckBox(tr("This radio is in use"))
        self.used.setChecked(used)
        self.more = QCheckBox(tr("Show phone, RTTY, lines and transverters"))
        self.connection = Choice(
            {
                CatRoute.SERIAL: tr("CAT through a serial port"),
                CatRoute.RIGCTLD: tr("A rigctld that is already running"),
                CatRoute.TCI: tr("TCI: a SunSDR through its program"),
                CatRoute.MANUAL: tr("No CAT: the radio is unverified"),
            },
            _connection_of(stored),
        )
        self.one_cable = QCheckBox(tr("One cable: CW on DTR, PTT on RTS of this port"))
        self._usual, self._rare = QWidget(), QTabWidget()
        form = QFormLayout(self._usual)
        form.setContentsMargins(0, 0, 8, 0)
        form.addRow(tr("Connection"), self.connection)
        self._add(form, _cat_fields(radio))
        form.addRow(self.one_cable)
        self._add(form, _cw_and_sound_fields(radio))
        self._add_rare_tabs(radio)
        self.keying = KeyerChoice(self.fields["keyer"], self.fields["ptt"], radio)
        grid = QGridLayout(self)
        for column, (switch, part) in enumerate(
            ((self.used, self._usual), (self.more, self._rare))
        ):
            grid.addWidget(switch, 0, column)
            grid.addWidget(part, 1, column)
            grid.setColumnStretch(column, 1)
            switch.toggled.connect(self._show_what_applies)
        grid.setRowStretch(1, 1)
        self.connection.currentIndexChanged.connect(self._follow_model)
        self.fields["model"].currentTextChanged.connect(self._follow_model)
        self.keying.changed.connect(self._show_what_applies)
        for key in ("port", "keyer_port", "line_port"):
            self.fields[key].currentTextChanged.connect(self._show_what_applies)
        self.fields["tci_audio"].toggled.connect(self._show_what_applies)
        self.one_cable.clicked.connect(self._use_one_cable)
        self._follow_model()

    def value(self) -> RadioSettings:
        """Raises InputError, naming the radio."""
        self._follow_model()
        self.keying.settle()
        try:
            return RadioSettings(**self._keys())
        except (InputError, RigError) as error:
            message = say("Radio {radio}: {cause}", radio=self.number, cause=error)
            raise InputError(message) from error

    def _keys(self) -> dict[str, Any]:
        """A key that is out of sight keeps its stored value, unless that would be a conflict."""
        keys = msgspec.structs.asdict(self._stored)
        keys |= {key: field.value() for key, field in self.fields.items() if self._applies(key)}
        keys |= {key: keys[key] or None for key in ("civ_address", "fldigi")}
        if self.connection.value() is not CatRoute.TCI:
            keys |= {"tci": None, "tci_audio": False}
        match self.connection.value():
            case CatRoute.SERIAL:
                return keys | {"manual": False, "rigctld": None}
            case CatRoute.TCI:
                keys |= dict.fromkeys(("model", "port", "rigctld", *_PORT_KEYS))
                audio = None if keys["tci_audio"] else keys["audio"]
                return keys | {"manual": False, "audio": audio}
            case CatRoute.RIGCTLD:
                keys |= dict.fromkeys(("port", *_PORT_KEYS))
                return keys | {"manual": False, "backend": "rigctld"}
        return keys | {"manual": self._stored.manual or self._stored.has_cat}

    def _add_rare_tabs(self, radio: RadioSettings) -> None:
        """The first tab that holds anything unusual is shown."""
        plain = RadioSettings()
        transverters: Fields = {"transverters": ("", TransverterList(radio.transverters))}
        for title, fields in (
            (tr("Phone and lines"), _line_fields(radio)),
            (tr("CAT port"), _port_fields(radio)),
            (tr("Transverters"), transverters),
            ("RTTY", _rtty_fields(radio)),
        ):
            tab = QWidget()
            self._add(QFormLayout(tab), fields)
            self._rare.addTab(tab, title)
            unusual = any(getattr(radio, key) != getattr(plain, key) for key in fields)
            if unusual and not self.more.isChecked():
                self.more.setChecked(True)
                self._rare.setCurrentWidget(tab)

    def _add(self, form: QFormLayout, fields: Fields) -> None:
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for key, (title, field) in fields.items():
            if title:
                form.addRow(title, field)
            else:
                form.addRow(field)
            self.fields[key], self._forms[key] = field, form

    def _follow_model(self) -> None:
        connection, model = self.connection.value(), None
        if connection is CatRoute.SERIAL:
            with suppress(InputError):
                model = self.fields["model"].value()
        self.keying.follow(model, has_cat=connection is not CatRoute.MANUAL)
        self._show_what_applies()

    def _is_one_cable(self) -> bool:
        keys = {key: self.fields[key].value() for key in ("port", "keyer_port", "line_port")}
        lines = self.fields["keyer"].value(), self.fields["ptt"].value()
        return lines == ("dtr", "rts") and set(keys.values()) <= {None, keys["port"]}

    def _use_one_cable(self, wanted: bool) -> None:
        if not wanted:
            self.keying.use(None, None)
            return
        for key in ("keyer_port", "line_port"):
            self.fields[key].setEditText("")
        for key in ("rts", "dtr", "handshake"):
            self.fields[key].choose(None)
        self.keying.use("dtr", "rts")

    def _applies(self, key: str) -> bool:
        if key == "keyer_port":
            return bool(self.fields["keyer"].value() != "cat")
        if key in ("audio", "audio_channel"):
            return not (self._applies("tci_audio") and self.fields["tci_audio"].value())
        is_cat = any(key in keys for keys in _CAT_KEYS.values())
        return not is_cat or key in _CAT_KEYS[self.connection.value()]

    def _show_what_applies(self) -> None:
        for widget in (self._usual, self._rare, self.more):
            widget.setEnabled(self.used.isChecked())
        self._rare.setVisible(self.more.isChecked())
        for key, field in self.fields.items():
            self._forms[key].setRowVisible(field, self._applies(key))
        serial = self.connection.value() is CatRoute.SERIAL
        self._rare.setTabVisible(_PORT_TAB, serial)
        self._forms["port"].setRowVisible(self.one_cable, serial)
        self.one_cable.setChecked(self._is_one_cable())
        on_a_line = serial and self.fields["keyer"].value() in OUTPUT_LINES
        hint = self.fields["line_port"].value() or tr("The CAT port")
        self.fields["keyer_port"].set_hint(hint if on_a_line else "")


def _connection_of(radio: RadioSettings | None) -> CatRoute:
    if radio is None:
        return CatRoute.SERIAL
    if not radio.has_cat:
        return CatRoute.MANUAL
    if radio.tci:
        return CatRoute.TCI
    return CatRoute.RIGCTLD if radio.rigctld else CatRoute.SERIAL


def _cat_fields(radio: RadioSettings) -> Fields:
    bauds = {None: tr("The model's usual")} | {baud: str(baud) for baud in _BAUDS}
    return {
        "model": (tr("Model"), ModelBox(radio.model)),
        "port": (tr("Port"), PortBox(radio.port)),
        "baud": (tr("Port speed"), Choice(bauds, radio.baud)),
        "rigctld": (tr("Address"), TextField(radio.rigctld or "127.0.0.1:4532")),
        "tci": (tr("Address"), TextField(radio.tci or "127.0.0.1:40001")),
    }


def _cw_and_sound_fields(radio: RadioSettings) -> Fields:
    wpm = QSpinBox(minimum=MIN_WPM, maximum=MAX_WPM)
    wpm.setValue(radio.wpm)
    channels = {0: tr("Left, or mono"), 1: tr("Right")}
    channels |= {n: tr("Channel {channel}", channel=n) for n in range(2, 32)}
    return {
        "keyer": (tr("CW keyer"), Choice({}, radio.keyer)),
        "keyer_port": (tr("Keyer's port"), PortBox(radio.keyer_port)),
        "wpm": (tr("CW speed, WPM"), wpm),
        "tci_audio": ("", Switch(tr("Record the receiver's sound by TCI"), on=radio.tci_audio)),
        "audio": (tr("Sound input"), SoundBox(radio.audio, tr("Not recorded"))),
        "audio_channel": (tr("Input channel"), Choice(channels, radio.audio_channel)),
    }


def _line_fields(radio: RadioSettings) -> Fields:
    none = {None: tr("None")}
    sides = {None: tr("Both"), 0: tr("Left"), 1: tr("Right")}
    inputs = {"mic": tr("Microphone socket"), "data": tr("USB or data socket")}
    lines_port = PortBox(radio.line_port, tr("The keying line's, or else CAT's"))
    return {
        "voice_output": (tr("Voice output"), SoundBox(radio.voice_output, tr("None"), output=True)),
        "voice_channel": (tr("Output channel"), Choice(sides, radio.voice_channel)),
        "voice_input": (tr("Voice enters by"), Choice(inputs, radio.voice_input)),
        "ptt": ("PTT", Choice({}, radio.ptt)),
        "foot_switch": (
            tr("Foot switch"),
            Choice(none | line_names("cts", "dsr"), radio.foot_switch),
        ),
        "inhibit": (tr("TX inhibit"), Choice(none | line_names("dtr", "rts"), radio.inhibit)),
        "line_port": (tr("Port of these lines"), lines_port),
    }


def _rtty_fields(radio: RadioSettings) -> Fields:
    address = TextField(radio.fldigi or "", placeholderText="127.0.0.1:7362")
    address.setToolTip(tr("Switch off fldigi's own PTT and rig control, and the radio's VOX"))
    return {"fldigi": (tr("fldigi's address"), address)}


def _port_fields(radio: RadioSettings) -> Fields:
    usual: dict[object, str] = {None: tr("The model's usual")}
    states = usual | {"on": tr("Held on"), "off": tr("Held off")}
    handshakes = usual | {"none": tr("None"), "hardware": tr("Hardware (RTS/CTS)")}
    backends = {"rigctld": "rigctld", "binding": tr("The Python binding")}
    return {
        "rts": ("RTS", Choice(states, radio.rts)),
        "dtr": ("DTR", Choice(states, radio.dtr)),
        "handshake": (tr("Handshake"), Choice(handshakes, radio.handshake)),
        "stop_bits": (tr("Stop bits"), Choice(usual | {1: "1", 2: "2"}, radio.stop_bits)),
        "civ_address": (tr("CI-V address"), CivAddress(radio.civ_address)),
        "backend": (tr("Hamlib through"), Choice(backends, radio.backend)),
    }
