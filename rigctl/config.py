"""How a radio is connected: the keys of a ``[[radio]]`` table in the station file."""

import os
import re
from collections.abc import Sequence
from enum import StrEnum
from typing import Literal, get_args

import msgspec

from resources.common.text import say
from rigctl.morse import MAX_WPM, MIN_WPM

Backend = Literal["rigctld", "binding"]
KeyerKind = Literal["cat", "winkeyer", "dtr", "rts"]
PttKind = Literal["cat", "dtr", "rts", "vox"]
VoiceInput = Literal["mic", "data"]
OutputLine = Literal["dtr", "rts"]
InputLine = Literal["cts", "dsr"]
LineState = Literal["on", "off"]
Handshake = Literal["none", "hardware"]

OUTPUT_LINES = get_args(OutputLine)
# Hamlib's dummy rigs are the only models that have no port.
_PORTLESS_MODELS = (1, 6)


class RigError(ValueError):
    """A wrong setting or a failed device; the message is for the user."""


class Policy(StrEnum):
    """What happens to a message while the other radio has the turn."""

    FIRST = "first"
    LAST = "last"
    QUEUE = "queue"


class RadioConfig(
    msgspec.Struct, frozen=True, kw_only=True, forbid_unknown_fields=True, omit_defaults=True
):
    """One radio with its keyer and lines. Without CAT keys it is a manual radio."""

    model: int | None = None
    port: str | None = None
    baud: int | None = None
    rigctld: str | None = None
    backend: Backend = "rigctld"
    civ_address: int | None = None
    manual: bool = False
    keyer: KeyerKind = "cat"
    keyer_port: str | None = None
    wpm: int = 30
    ptt: PttKind = "cat"
    voice_input: VoiceInput = "mic"
    foot_switch: InputLine | None = None
    inhibit: OutputLine | None = None
    line_port: str | None = None
    rts: LineState | None = None
    dtr: LineState | None = None
    handshake: Handshake | None = None
    stop_bits: int | None = None
    tci: str | None = None

    def __post_init__(self) -> None:
        self._check_values()
        if not self.manual:
            self._check_cat()
        self._check_wiring()
        _check_idle_lines(self, self)

    @property
    def has_cat(self) -> bool:
        return not self.manual and (self.model, self.rigctld, self.tci) != (None, None, None)

    @property
    def cat_device(self) -> str | None:
        """The CAT port, or the address of a rigctld or a TCI server."""
        return (self.port or self.rigctld or self.tci) if self.has_cat else None

    @property
    def key_device(self) -> str | None:
        """The port of a WinKeyer or keying line."""
        if self.keyer in OUTPUT_LINES:
            return self.keyer_port or self.line_port or self.port
        return self.keyer_port if self.keyer == "winkeyer" else None

    @property
    def line_device(self) -> str | None:
        """The port of the PTT, foot switch and inhibit lines, if any of them is used."""
        if not self._uses_lines():
            return None
        keying = self.key_device if self.keyer in OUTPUT_LINES else None
        return self.line_port or keying or self.port

    def _uses_lines(self) -> bool:
        return bool(self.ptt in OUTPUT_LINES or self.foot_switch or self.inhibit)

    def _check_values(self) -> None:
        for key, kind in (
            ("backend", Backend),
            ("keyer", KeyerKind),
            ("ptt", PttKind),
            ("voice_input", VoiceInput),
            ("foot_switch", InputLine),
            ("inhibit", OutputLine),
            ("rts", LineState),
            ("dtr", LineState),
            ("handshake", Handshake),
        ):
            if getattr(self, key) not in (None, *get_args(kind)):
                choices = ", ".join(get_args(kind))
                raise RigError(say("{key} must be one of: {choices}", key=key, choices=choices))
        for key, low, high in (
            ("model", 1, 99_999),
            ("baud", 300, 4_000_000),
            ("civ_address", 1, 255),
            ("stop_bits", 1, 2),
            ("wpm", MIN_WPM, MAX_WPM),
        ):
            value = getattr(self, key)
            if value is not None and not low <= value <= high:
                raise RigError(
                    say("{key} must be from {low} to {high}", key=key, low=low, high=high)
                )
        for key in ("port", "keyer_port", "line_port"):
            value = getattr(self, key)
            if value is not None and not (value.strip() and value.isprintable()):
                raise RigError(say("{key} must be the name of a serial port", key=key))

    def _check_tci(self, address: str) -> None:
        check_bare_address(address, "127.0.0.1:40001")
        if (self.model, self.port, self.rigctld) != (None, None, None):
            raise RigError(say("With tci, a radio has no model, port or rigctld"))

    def _check_cat(self) -> None:
        if self.tci is not None:
            self._check_tci(self.tci)
        if self.rigctld is not None:
            split_address(self.rigctld)
            if self.port is not None:
                raise RigError(say("Give either port or rigctld, not both"))
            if self.backend == "binding":
                raise RigError(say("The Hamlib binding needs model and port, not rigctld"))
        elif self.model is None and self.port is not None:
            raise RigError(say("port needs model, the radio's number in Hamlib"))
        elif self.port is None and self.model not in (None, *_PORTLESS_MODELS):
            raise RigError(say("model needs port, the radio's serial port"))
        for key in ("rts", "dtr", "handshake", "stop_bits"):
            if self.port is None and getattr(self, key) is not None:
                raise RigError(say("The key {key} needs port, the radio's serial port", key=key))
        if self.handshake == "hardware" and self.rts == "off":
            raise RigError(say("The hardware handshake needs RTS, so rts cannot be off"))

    def _check_wiring(self) -> None:
        if self.keyer != "cat" and self.key_device is None:
            raise RigError(say("The {keyer} keyer needs keyer_port", keyer=self.keyer))
        if self._uses_lines() and self.line_device is None:
            raise RigError(say("A PTT line, foot switch or inhibit line needs line_port"))
        if self.keyer == "winkeyer" and self.keyer_port in (self.port, self.line_device):
            raise RigError(say("A WinKeyer needs a port of its own"))
        if self.foot_switch and self.ptt == "vox":
            raise RigError(say("A foot switch needs ptt by cat, dtr or rts"))
        outputs = _outputs(self)
        for device, line in outputs:
            if outputs.count((device, line)) > 1:
                raise RigError(say("Line {line} of {port} has two jobs", line=line, port=device))


def _outputs(radio: RadioConfig) -> list[tuple[str | None, str]]:
    jobs = [
        (radio.key_device, radio.keyer),
        (radio.line_device, radio.ptt),
        (radio.line_device, radio.inhibit),
    ]
    return [(device, line) for device, line in jobs if line and line in OUTPUT_LINES]


def driven_lines(radio: RadioConfig, port: str | None) -> set[str]:
    """The lines of a port that carry the radio's CW, PTT or inhibit."""
    return {line for device, line in _outputs(radio) if device == port}


def shares_cat_port(owner: RadioConfig, user: RadioConfig) -> bool:
    """Whether the user has a line, in or out, on the owner's CAT port."""
    ports = (user.key_device, user.line_device)
    return owner.has_cat and owner.port is not None and owner.port in ports


def as_wired(radio: RadioConfig, station: Sequence[RadioConfig]) -> RadioConfig:
    """The radio with RTS off if that line of its CAT port keys any radio of the station."""
    if radio.has_cat and any("rts" in driven_lines(user, radio.port) for user in station):
        return msgspec.structs.replace(radio, rts="off", handshake="none")
    return radio


def _check_idle_lines(owner: RadioConfig, user: RadioConfig) -> None:
    """Refuse settings of the owner's CAT port that would hold up a line that the user drives."""
    if not owner.has_cat:
        return
    for line in sorted(driven_lines(user, owner.port)):
        if getattr(owner, line) == "on":
            text = say(
                "Line {line} of {port} is used for keying, so it cannot be held on",
                line=line,
                port=owner.port,
            )
            raise RigError(text)
        if line == "rts" and owner.handshake == "hardware":
            text = say(
                "Line rts of {port} is used for keying, so the handshake must be none",
                port=owner.port,
            )
            raise RigError(text)


def split_address(address: str) -> tuple[str, int]:
    host, _, port = address.rpartition(":")
    if not (host and port.isascii() and port.isdigit() and 0 < int(port) < 65536):
        raise RigError(say("rigctld must look like 127.0.0.1:4532, not {value}", value=address))
    return host.strip("[]"), int(port)


def check_address(address: str, example: str) -> None:
    try:
        split_address(address)
    except RigError:
        text = say("{address} is not an address like {example}", address=address, example=example)
        raise RigError(text) from None


def check_bare_address(address: str, example: str) -> None:
    """For one that becomes part of a URL, where anything more would name another host."""
    if not re.fullmatch(r"([\w.-]+|\[[0-9a-fA-F:]+\]):\d+", address):
        raise RigError(say("Write only the host and the port, like {example}", example=example))
    check_address(address, example)


def port_identity(port: str) -> str:
    """One name for a serial port or a rigctld, however it was spelt."""
    if port.startswith("/"):
        return os.path.realpath(port)
    name = port.upper().removeprefix("\\\\.\\")
    return re.sub(r"^LOCALHOST:", "127.0.0.1:", name)


def check_station(radios: Sequence[RadioConfig], otrsp: str | None) -> None:
    """Refuse wiring on which keying one radio would key, or be mistaken for, the other."""
    owners: dict[str, str] = {port_identity(otrsp): "otrsp"} if otrsp else {}
    jobs: dict[tuple[str, str], str] = {}
    spellings: dict[str, str] = {}
    for index, radio in enumerate(radios):
        cat = radio.cat_device
        for user in radios:
            _check_idle_lines(radio, user)
        # Only a box steers one keying or PTT line to either radio.
        steered = "" if otrsp else str(index)
        for device, line, job in (
            (cat, "cat", f"cat{index}"),
            (
                radio.key_device,
                radio.keyer,
                "winkeyer" if radio.keyer == "winkeyer" else f"key{steered}",
            ),
            (radio.line_device, radio.ptt if radio.ptt in OUTPUT_LINES else None, f"ptt{steered}"),
            (radio.line_device, radio.inhibit, f"inhibit{index}"),
            (radio.line_device, radio.foot_switch, f"foot{index}"),
        ):
            if device is None or line is None:
                continue
            owner = "winkeyer" if job == "winkeyer" else "radio"
            if owners.setdefault(port_identity(device), owner) != owner or (
                jobs.setdefault((port_identity(device), line), job) != job
            ):
                raise RigError(say("Port {port} is given to two devices", port=device))
            # Everything after this tells a shared port by its name.
            if (first := spellings.setdefault(port_identity(device), device)) != device:
                text = say(
                    "{first} and {second} are the same port; write it one way",
                    first=first,
                    second=device,
                )
                raise RigError(text)
