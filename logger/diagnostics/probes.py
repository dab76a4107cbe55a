"""The probes behind `efir doctor` and the Test button. None of them transmits.

A probe blocks for seconds and may run on any thread. What a running station holds open is
never opened again: its probe repeats what the station knew when the probe was made.
"""

import os
from collections.abc import Iterable
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import audio
from logger.checks import (
    Level,
    Probe,
    Result,
    clock_result,
    level_result,
    manual_result,
    radio_result,
    recording_bytes,
    space_result,
    track_result,
    unwritable_result,
)
from logger.settings import RadioSettings, StationSettings, install_advice
from logger.system import logs_folder
from resources.common.text import say
from rigctl import RadioConfig, RigError
from rigctl.checks import Check, check_otrsp, check_radio
from rigctl.config import port_identity
from rigctl.radios.hamlib import hamlib_models, hamlib_version

if TYPE_CHECKING:
    from logger.station import Station

_DAY_SECONDS = 86_400


def run_probes(probes: Iterable[Probe]) -> list[Result]:
    return [result for probe in probes for result in probe()]


def radio_probes(radio: RadioSettings, station: "Station | None" = None) -> list[Probe]:
    """The radio's CAT, keyer, lines and sound."""
    held = _held_radio(radio, station) if station else []
    probes = [_known(*held) if held else partial(_try_radio, radio)]
    if radio.source:
        probes.append(_input_probe(say("Sound input"), radio.source, station))
    if radio.voice_output:
        probes.append(_output_probe(say("Voice output"), radio.voice_output, station))
    return probes


def station_probes(settings: StationSettings, station: "Station | None" = None) -> list[Probe]:
    """What the radios share: the SO2R box, headphones, microphone, disk and clock."""
    probes: list[Probe] = []
    if box := settings.otrsp:
        if station and port_identity(box) in _held_ports(station):
            probes.append(_known(_in_use(say("SO2R box"), box)))
        else:
            probes.append(lambda: [_from_rigctl(check_otrsp(box))])
    if settings.headphones:
        probes.append(_output_probe(say("Referee's headphones"), settings.headphones, station))
    if settings.microphone:
        microphone = audio.DeviceSource(settings.microphone)
        probes.append(_input_probe(say("Microphone"), microphone, station, quiet=True))
    folder = station.logbook.path.parent if station else logs_folder()
    need = partial(recording_bytes, settings.recording, _DAY_SECONDS)
    probes.append(lambda: [_try_folder(say("Disk"), folder, need())])
    if backups := settings.backup_drive:
        probes.append(lambda: [_try_folder(say("Backups"), backups, 0)])
    return [*probes, lambda: [clock_result(datetime.now(UTC))]]


def software_probes() -> list[Probe]:
    """For a PC with no station yet: whether radios and sound could be used at all."""
    return [_find_hamlib, _find_sound]


def _known(*results: Result) -> Probe:
    return lambda: list(results)


def _from_rigctl(check: Check) -> Result:
    return Result(check.name, Level.OK if check.ok else Level.FAILED, check.detail)


def _try_radio(radio: RadioConfig) -> list[Result]:
    results = [_from_rigctl(check) for check in check_radio(radio)]
    return results if radio.has_cat else [manual_result(results[0].name), *results[1:]]


def _ports(radio: object) -> set[str]:
    if not isinstance(radio, RadioConfig):
        return set()
    ports = radio.cat_device, radio.key_device, radio.line_device
    return {port_identity(port) for port in ports if port}


def _held_ports(station: "Station") -> set[str]:
    box = station.equipment.settings.otrsp
    ports = {port for radio in station.equipment.radios.values() for port in _ports(radio)}
    return ports | {port_identity(box)} if box else ports


def _held_radio(radio: RadioConfig, station: "Station") -> list[Result]:
    """Empty if the station holds none of this radio's ports."""
    held = _ports(radio) & _held_ports(station)
    if not held:
        return []
    keys = set(RadioConfig.__struct_fields__) - {"wpm"}
    live = []
    for number, running in station.equipment.radios.items():
        if held & _ports(running):
            name = say("Radio {radio}, as it runs now", radio=number)
            result = radio_result(name, station.radios.status.radio(number))
            if all(getattr(radio, key) == getattr(running, key) for key in keys):
                return [result]
            live.append(result)
    return [*live, _untried(say("Changed settings"), min(held))]


def _in_use(name: str, device: str) -> Result:
    return Result(name, Level.OK, say("Efir is using {device}", device=device))


def _untried(name: str, device: str) -> Result:
    detail = say("Not tried, because Efir is using {device}", device=device)
    return Result(name, Level.WARNING, detail, say("Save, then test again"))


def _input_probe(
    name: str,
    source: audio.DeviceSource | audio.TciSource,
    station: "Station | None",
    *,
    quiet: bool = False,
) -> Probe:
    """A `quiet` input need not hear anything."""
    if station:
        running = station.recording.sources
        for number, each in running.items():
            if each == source:
                return _known(track_result(name, station.recording.status, number))
        if source.name in (s.name for s in running.values() if isinstance(s, audio.DeviceSource)):
            return _known(_untried(name, source.name))

    def listen() -> list[Result]:
        try:
            peak = audio.check_source(source)
        except audio.AudioError as error:
            return [Result(name, Level.FAILED, str(error))]
        return [_opens(name, source.name) if quiet else level_result(name, peak)]

    return listen


def _output_probe(name: str, device: str, station: "Station | None") -> Probe:
    faults = _output_faults(station) if station else {}
    if device in faults:
        fault = faults[device]
        return _known(Result(name, Level.FAILED, fault) if fault else _in_use(name, device))

    def open_it() -> list[Result]:
        try:
            audio.check_output(device)
        except audio.AudioError as error:
            return [Result(name, Level.FAILED, str(error))]
        return [_opens(name, device)]

    return open_it


def _output_faults(station: "Station") -> dict[str | None, str | None]:
    """Each output that the station holds, with its fault if it has one."""
    equipment = station.equipment
    faults = {
        radio.voice_output: equipment.speakers[number].fault
        for number, radio in equipment.radios.items()
        if isinstance(radio, RadioSettings) and number in equipment.speakers
    }
    if station.recording.recorder:
        alarms = station.recording.status.alarms
        lost = (alarm.message for alarm in alarms if alarm.kind is audio.AlarmKind.HEADPHONES_LOST)
        faults[equipment.settings.headphones] = next(lost, None)
    return faults


def _opens(name: str, device: str) -> Result:
    return Result(name, Level.OK, say("Sound device “{name}” opens", name=device))


def _try_folder(name: str, folder: Path, audio_bytes: int) -> Result:
    """A folder that Efir has yet to make is judged by the nearest one above it."""
    try:
        existing = next((p for p in (folder, *folder.absolute().parents) if p.exists()), folder)
        _write_something(existing)
    except OSError as error:
        return unwritable_result(name, folder, error)
    return space_result(name, existing, audio_bytes)


def _write_something(folder: Path) -> None:
    # On Windows, tempfile keeps retrying in a folder that it may not write to.
    trial = folder / f".{os.urandom(4).hex()}.tmp"
    file = trial.open("xb", buffering=0)
    try:
        with file:
            file.write(b"Efir")
            os.fsync(file.fileno())
    finally:
        trial.unlink()


def _find_hamlib() -> list[Result]:
    try:
        version, count = hamlib_version(), len(hamlib_models())
        detail = say("Version {version}; radio models known: {count}", version=version, count=count)
    except RigError as error:
        return [Result("Hamlib", Level.FAILED, str(error), install_advice())]
    return [Result("Hamlib", Level.OK, detail)]


def _find_sound() -> list[Result]:
    try:
        names = "; ".join(device.name for device in audio.input_devices())
    except audio.AudioError as error:
        return [Result(say("Sound inputs"), Level.FAILED, str(error))]
    if not names:
        return [Result(say("Sound inputs"), Level.WARNING, say("None is connected"))]
    return [Result(say("Sound inputs"), Level.OK, names)]
