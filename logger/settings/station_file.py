"""The station file: what is connected to this PC."""

import re
from itertools import chain
from pathlib import Path, PureWindowsPath
from typing import Annotated, Literal

import msgspec
import tomli_w

from audio import DeviceSource, TciSource
from exchange.files import convert, parse_toml, read_text, write_atomically
from logger.settings.hamlib_setup import use_hamlib
from logger.settings.transverters import TransverterSettings
from logger.system import default_station_file, typed_path
from resources.common.text import say
from rigctl import Policy, RadioConfig, RigError
from rigctl.config import check_address, check_bare_address, check_station, port_identity
from rigctl.rotator import RotatorConfig

Channel = Annotated[int, msgspec.Meta(ge=0, le=31)]
_SCOREBOARD = re.compile(r"https://[^\s/@?#\\]+(/\S*)?")


class RadioSettings(RadioConfig, frozen=True, kw_only=True):
    """A `[[radio]]` table: how the radio is controlled, heard and spoken through."""

    audio: str | None = None
    audio_channel: Channel = 0
    voice_output: str | None = None
    voice_channel: Literal[0, 1] | None = None
    transverters: tuple[TransverterSettings, ...] = ()
    tci_audio: bool = False
    fldigi: str | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        bands = [each.band for each in self.transverters]
        for band in bands:
            if bands.count(band) > 1:
                raise RigError(say("Band {band} has two transverters", band=band))
        if self.tci_audio and (self.audio or not self.tci):
            raise RigError(say("Sound by TCI needs a TCI radio with no other sound input"))
        if self.fldigi is not None:
            check_bare_address(self.fldigi, "127.0.0.1:7362")
            # With VOX it is fldigi's sound that keys, which no watchdog could stop.
            if self.ptt == "vox" or (self.ptt == "cat" and not self.has_cat):
                raise RigError(say("RTTY needs PTT by CAT or by a line"))

    @property
    def source(self) -> DeviceSource | TciSource | None:
        if self.tci and self.tci_audio:
            return TciSource(self.tci)
        return DeviceSource(self.audio, self.audio_channel) if self.audio else None


class LinkSettings(
    msgspec.Struct, frozen=True, kw_only=True, forbid_unknown_fields=True, omit_defaults=True
):
    """The PC that listens has radio 1 and the recording; the one that connects has radio 2."""

    code: str
    listen: str | None = None
    connect: str | None = None

    def __post_init__(self) -> None:
        if (self.listen is None) == (self.connect is None):
            raise ValueError(say("Give either listen or connect"))
        if not self.code.strip():
            raise ValueError(say("The pairing code is empty"))
        check_address(self.address, "127.0.0.1:7373")

    @property
    def address(self) -> str:
        return self.listen or self.connect or ""


class StationSettings(
    msgspec.Struct, frozen=True, kw_only=True, forbid_unknown_fields=True, omit_defaults=True
):
    interlock: Policy = Policy.FIRST
    time_limit: Annotated[float, msgspec.Meta(ge=1, le=600)] = 60
    otrsp: str | None = None
    headphones: str | None = None
    microphone: str | None = None
    recording: Literal["mp3", "wav"] = "mp3"
    backups: str | None = None
    hamlib: str | None = None
    n1mm_udp: tuple[str, ...] = ()
    n1mm_app: str = "Efir"
    scoreboard: str | None = None
    rotator: RotatorConfig | None = None
    radio: tuple[RadioSettings, ...] = ()
    link: LinkSettings | None = None

    def __post_init__(self) -> None:
        if len(self.radio) > 2:
            raise ValueError(say("A station has at most two radios"))
        if self.link and len(self.radio) > 1:
            raise ValueError(say("With a link, each PC has one radio"))
        sources = [source for source in self.sources() if source]
        if len(set(sources)) < len(sources):
            raise ValueError(say("Both radios have the same audio input and channel"))
        place = self.hamlib
        # In double quotes, TOML reads the backslashes of a Windows path as control characters.
        if place and min(place) < " ":
            raise ValueError(say("Write the path of hamlib in single quotes"))
        if place and not (place.startswith(("/", "~")) or PureWindowsPath(place).is_absolute()):
            raise ValueError(say("hamlib must be a full path, not {path}", path=place))
        check_station(self.radio, self.otrsp)
        self._check_programs()

    def _check_programs(self) -> None:
        for address in self.n1mm_udp:
            check_address(address, "127.0.0.1:12060")
        modems = [port_identity(radio.fldigi) for radio in self.radio if radio.fldigi]
        if len(set(modems)) < len(modems):
            raise ValueError(say("Each radio needs a fldigi of its own"))
        # The address is not repeated, since it may hold a password.
        if self.scoreboard is not None and not _SCOREBOARD.fullmatch(self.scoreboard):
            raise ValueError(say("A scoreboard's address begins with https:// and holds no login"))
        if self.rotator and (port := self.rotator.port):
            ports = [(each.cat_device, each.key_device, each.line_device) for each in self.radio]
            taken = filter(None, chain([self.otrsp], *ports))
            if port_identity(port) in map(port_identity, taken):
                raise ValueError(say("The rotator cannot share port {port}", port=port))

    @property
    def first_radio(self) -> int:
        """The number of this PC's first radio: 2 on the PC that connects to the other."""
        return 2 if self.link and self.link.connect else 1

    @property
    def backup_drive(self) -> Path | None:
        return typed_path(self.backups)

    def sources(self) -> list[DeviceSource | TciSource | None]:
        return [radio.source for radio in self.radio]

    def use_hamlib(self) -> None:
        """Call before any radio is opened."""
        use_hamlib(self.hamlib)


def load_station(path: Path | None = None) -> StationSettings:
    """Read `path`, or else the user's own station file, which need not exist yet."""
    if path is None:
        path = default_station_file()
        if not path.exists():
            return StationSettings()
    return convert(parse_toml(read_text(path), str(path)), StationSettings, str(path))


def save_station(settings: StationSettings, path: Path) -> None:
    write_atomically(path, tomli_w.dumps(msgspec.to_builtins(settings)).encode())
