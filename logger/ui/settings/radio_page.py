"""One `[[radio]]` table: the usual keys on the left, the rest on request."""

from enum import Enum, auto
from typing import Any

import msgspec
from PySide6.QtWidgets import QCheckBox, QFormLayout, QGridLayout, QSpinBox, QWidget

from exchange import InputError
from logger.language import tr
from logger.station_file import RadioSettings
from logger.text import say
from logger.ui.settings.fields import Choice, CivAddress, ModelBox, PortBox, SoundBox, Text
from rigctl import RigError
from rigctl.morse import MAX_WPM, MIN_WPM

_BAUDS = (1200, 4800, 9600, 19200, 38400, 57600, 115200)


class Connection(Enum):
    SERIAL = auto()
    RIGCTLD = auto()
    MANUAL = auto()


_CAT_KEYS = {
    Connection.SERIAL: ("model", "port", "baud", "backend", "civ_address"),
    Connection.RIGCTLD: ("rigctld",),
    Connection.MANUAL: (),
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
        self.more = QCheckBox(tr("Show phone, serial lines and rare settings"))
        self.connection = Choice(
            {
                Connection.SERIAL: tr("CAT through a serial port"),
                Connection.RIGCTLD: tr("A rigctld that is already running"),
                Connection.MANUAL: tr("No CAT: the radio is unverified"),
            },
            _connection_of(stored),
        )
        self._usual, self._rare = QWidget(), QWidget()
        QFormLayout(self._usual).addRow(tr("Connection"), self.connection)
        QFormLayout(self._rare)
        self._add(self._usual, _usual_fields(radio))
        rare, plain = _rare_fields(radio), RadioSettings()
        self._add(self._rare, rare)
        self.more.setChecked(any(getattr(radio, key) != getattr(plain, key) for key in rare))
        grid = QGridLayout(self)
        for column, (switch, form) in enumerate(
            ((self.used, self._usual), (self.more, self._rare))
        ):
            grid.addWidget(switch, 0, column)
            grid.addWidget(form, 1, column)
            grid.setColumnStretch(column, 1)
            switch.toggled.connect(self._show_what_applies)
        grid.setRowStretch(1, 1)
        self.connection.currentIndexChanged.connect(self._show_what_applies)
        self.fields["keyer"].currentIndexChanged.connect(self._show_what_applies)
        self._show_what_applies()

    def value(self) -> RadioSettings:
        """Raises InputError, naming the radio."""
        try:
            return RadioSettings(**self._keys())
        except (InputError, RigError) as error:
            message = say("Radio {radio}: {cause}", radio=self.number, cause=error)
            raise InputError(message) from error

    def _keys(self) -> dict[str, Any]:
        """A key that is out of sight keeps its stored value, unless that would be a conflict."""
        keys = msgspec.structs.asdict(self._stored)
        keys |= {key: field.value() for key, field in self.fields.items() if self._applies(key)}
        keys["civ_address"] = keys["civ_address"] or None
        match self.connection.value():
            case Connection.SERIAL:
                return keys | {"manual": False, "rigctld": None}
            case Connection.RIGCTLD:
                return keys | {"manual": False, "port": None, "backend": "rigctld"}
        return keys | {"manual": self._stored.manual or self._stored.has_cat}

    def _add(self, page: QWidget, fields: dict[str, tuple[str, QWidget]]) -> None:
        form = page.layout()
        assert isinstance(form, QFormLayout)
        form.setContentsMargins(0, 0, 8, 0)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for key, (title, field) in fields.items():
            form.addRow(title, field)
            self.fields[key], self._forms[key] = field, form

    def _applies(self, key: str) -> bool:
        if key == "keyer_port":
            return bool(self.fields["keyer"].value() != "cat")
        is_cat = any(key in keys for keys in _CAT_KEYS.values())
        return not is_cat or key in _CAT_KEYS[self.connection.value()]

    def _show_what_applies(self) -> None:
        for widget in (self._usual, self._rare, self.more):
            widget.setEnabled(self.used.isChecked())
        self._rare.setVisible(self.more.isChecked())
        for key, field in self.fields.items():
            self._forms[key].setRowVisible(field, self._applies(key))


def _connection_of(radio: RadioSettings | None) -> Connection:
    if radio is None:
        return Connection.SERIAL
    if not radio.has_cat:
        return Connection.MANUAL
    return Connection.RIGCTLD if radio.rigctld else Connection.SERIAL


def _usual_fields(radio: RadioSettings) -> dict[str, tuple[str, QWidget]]:
    bauds = {None: tr("The model's usual")} | {baud: str(baud) for baud in _BAUDS}
    keyers = {"cat": tr("The radio's own, by CAT"), "winkeyer": "WinKeyer", **_lines("dtr", "rts")}
    wpm = QSpinBox(minimum=MIN_WPM, maximum=MAX_WPM)
    wpm.setValue(radio.wpm)
    channels = {0: tr("Left, or mono"), 1: tr("Right")}
    channels |= {n: tr("Channel {channel}", channel=n) for n in range(2, 32)}
    return {
        "model": (tr("Model"), ModelBox(radio.model)),
        "port": (tr("Port"), PortBox(radio.port)),
        "baud": (tr("Port speed"), Choice(bauds, radio.baud)),
        "rigctld": (tr("Address"), Text(radio.rigctld or "127.0.0.1:4532")),
        "keyer": (tr("CW keyer"), Choice(keyers, radio.keyer)),
        "keyer_port": (tr("Keyer's port"), PortBox(radio.keyer_port)),
        "wpm": (tr("CW speed, WPM"), wpm),
        "audio": (tr("Sound input"), SoundBox(radio.audio, tr("Not recorded"))),
        "audio_channel": (tr("Input channel"), Choice(channels, radio.audio_channel)),
    }


def _rare_fields(radio: RadioSettings) -> dict[str, tuple[str, QWidget]]:
    none = {None: tr("None")}
    ptts = {"cat": tr("By CAT"), **_lines("dtr", "rts"), "vox": "VOX"}
    sides = {None: tr("Both"), 0: tr("Left"), 1: tr("Right")}
    inputs = {"mic": tr("Microphone socket"), "data": tr("USB or data socket")}
    backends = {"rigctld": "rigctld", "binding": tr("The Python binding")}
    lines_port = PortBox(radio.line_port, tr("The keying line's, or else CAT's"))
    return {
        "voice_output": (tr("Voice output"), SoundBox(radio.voice_output, tr("None"), output=True)),
        "voice_channel": (tr("Output channel"), Choice(sides, radio.voice_channel)),
        "voice_input": (tr("Voice enters by"), Choice(inputs, radio.voice_input)),
        "ptt": ("PTT", Choice(ptts, radio.ptt)),
        "foot_switch": (tr("Foot switch"), Choice(none | _lines("cts", "dsr"), radio.foot_switch)),
        "inhibit": (tr("TX inhibit"), Choice(none | _lines("dtr", "rts"), radio.inhibit)),
        "line_port": (tr("Port of these lines"), lines_port),
        "civ_address": (tr("CI-V address"), CivAddress(radio.civ_address)),
        "backend": (tr("Hamlib through"), Choice(backends, radio.backend)),
    }


def _lines(*names: str) -> dict[str, str]:
    return {name: tr("The {line} line", line=name.upper()) for name in names}
