"""The dialog's fields. Each keeps its value when a list arrives late or lacks it."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QCompleter, QLineEdit, QSpinBox

from audio import DEFAULT_OUTPUT, AudioError, Device
from audio.devices import find_device
from exchange import InputError
from logger.language import tr
from resources.common.text import say
from rigctl.checks import Port
from rigctl.radios.hamlib import Model

_DASH = " — "


class _Box(QComboBox):
    """A long device name must not widen the dialog."""

    def __init__(self, hint: str | None = None) -> None:
        super().__init__()
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(16)
        if hint is not None:
            self.setEditable(True)
            self.setLineEdit(QLineEdit(placeholderText=hint))
            self.setInsertPolicy(self.InsertPolicy.NoInsert)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().showPopup()

    def _offer(self, texts: Sequence[str], text: str) -> None:
        self.clear()
        self.addItems(texts)
        self.setCurrentIndex(self.findText(text))
        self.setEditText(text)


class Choice(_Box):
    def __init__(self, choices: Mapping[Any, str], value: object) -> None:
        super().__init__()
        self._values: list[Any] = []
        self.offer(choices, value)

    def offer(self, choices: Mapping[Any, str], value: object) -> None:
        """A value that is not among the choices becomes one."""
        choices = choices if value in choices else {**choices, value: str(value)}
        self._values = list(choices)
        self.clear()
        self.addItems(list(choices.values()))
        self.choose(value)

    def choose(self, value: object) -> None:
        self.setCurrentIndex(self._values.index(value))

    def value(self) -> Any:
        return self._values[self.currentIndex()]


class SoundBox(Choice):
    def __init__(self, name: str | None, nothing: str, *, output: bool = False) -> None:
        self.output = output
        self._always: dict[str | None, str] = {None: nothing}
        if output:
            self._always[DEFAULT_OUTPUT] = tr("The system's usual output")
        super().__init__(self._always, name or None)

    def fill(self, devices: Sequence[Device]) -> None:
        names, chosen = [device.name for device in devices], self.value()
        choices = self._always | {name: name for name in names}
        if chosen not in choices:
            try:
                find_device(chosen, names)
            except AudioError:
                choices[chosen] = tr("{device} (not found now)", device=chosen)
        self.offer(choices, chosen)


class PortBox(_Box):
    """Also takes a typed name, since no list has every kind of port."""

    def __init__(self, port: str | None, hint: str = "") -> None:
        super().__init__(hint)
        # Completion would turn a typed COM1 into COM10.
        self.setCompleter(None)  # type: ignore[arg-type]
        self.setEditText(port or "")

    def fill(self, ports: Sequence[Port]) -> None:
        self._offer([_DASH.join(filter(None, port)) for port in ports], self.currentText())

    def set_hint(self, hint: str) -> None:
        if edit := self.lineEdit():
            edit.setPlaceholderText(hint)

    def value(self) -> str | None:
        return self.currentText().partition(_DASH)[0].strip() or None


class ModelBox(_Box):
    """Takes a name from the list, enough of one to tell it apart, or Hamlib's number."""

    def __init__(self, number: int | None) -> None:
        super().__init__(tr("Type to search, like 7300"))
        self._models: dict[str, Model] = {}
        self._stored = str(number or "")
        self.setEditText(self._stored)
        search = QCompleter(self.model(), self)
        search.setFilterMode(Qt.MatchFlag.MatchContains)
        search.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.setCompleter(search)

    def fill(self, models: Sequence[Model]) -> None:
        self._models = {f"{m.maker} {m.name} ({m.number})": m for m in models}
        text = self.currentText()
        if text == self._stored:
            text = next((name for name, m in self._models.items() if str(m.number) == text), text)
        self._offer(list(self._models), text)

    def value(self) -> int:
        text = self.currentText().strip()
        if not text:
            raise InputError(say("Choose the radio's model, or set its connection to no CAT"))
        if text in self._models:
            return self._models[text].number
        models, wanted = self._models.values(), _plain(text)
        number = int(text) if text.isascii() and text.isdigit() and len(text) < 6 else None
        if number and (text == self._stored or not models or number in (m.number for m in models)):
            return number
        exact = [m for m in models if wanted in (_plain(m.name), _plain(m.maker + m.name))]
        fitting = exact or [m for m in models if wanted in _plain(m.maker + m.name)]
        if len(fitting) != 1:
            raise InputError(say("{text} is not one model; choose it from the list", text=text))
        return fitting[0].number


def _plain(name: str) -> str:
    return re.sub(r"\W", "", name.casefold())


class TextField(QLineEdit):
    def value(self) -> str:
        return self.text().strip()


class Switch(QCheckBox):
    def __init__(self, text: str, *, on: bool) -> None:
        super().__init__(text)
        self.setChecked(on)

    def value(self) -> bool:
        return self.isChecked()


class CivAddress(QSpinBox):
    """In hexadecimal, as an Icom's own menu shows it."""

    def __init__(self, address: int | None) -> None:
        super().__init__(maximum=255, displayIntegerBase=16, suffix="h")
        self.setSpecialValueText(tr("The model's usual"))
        self.setValue(address or 0)
