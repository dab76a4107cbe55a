"""Listing and trying sound devices. Every function here waits for an answer."""

from array import array
from collections.abc import Generator
from contextlib import closing
from queue import SimpleQueue

from audio.devices import tci
from audio.devices.naming import Device
from audio.devices.packets import Packet, PacketKind
from audio.devices.process import DeviceProcess
from audio.errors import AudioError
from audio.sources import DeviceSource, TciSource
from resources.common.text import say

_LISTEN_SECONDS = 0.5


def input_devices() -> list[Device]:
    """The inputs now connected, by the names that `DeviceSource` takes."""
    return _list("input")


def output_devices() -> list[Device]:
    """The outputs now connected, by the names that `Player` takes."""
    return _list("output")


def check_source(source: DeviceSource | TciSource) -> float:
    """Listen for half a second and return the peak level, from 0 to 1."""
    if isinstance(source, TciSource):
        return _check_stream(source)
    with closing(_ask("input", source.name, str(max(2, source.channel + 1)))) as answers:
        device = Device(**next(answers).value)
        if fault := channel_fault(source, device):
            raise AudioError(fault)
        heard = array("h")
        while len(heard) < device.rate * _LISTEN_SECONDS:
            heard += array("h", next(answers).payload)[source.channel :: device.channels]
    return max(max(heard), -min(heard)) / 32768


def check_output(name: str) -> None:
    """Raise AudioError if this output cannot be opened. Plays nothing."""
    with closing(_ask("output", name, "2")) as answers:
        next(answers)


def channel_fault(source: DeviceSource, device: Device) -> str | None:
    if 0 <= source.channel < device.channels:
        return None
    return say(
        "Sound device “{name}” has no channel {channel}; its channels are 0 to {last}",
        name=source.name,
        channel=source.channel,
        last=device.channels - 1,
    )


def _check_stream(source: TciSource) -> float:
    peak = seconds = 0.0
    with closing(tci.blocks(source)) as blocks:
        while seconds < _LISTEN_SECONDS:
            rate, samples = next(blocks)
            peak, seconds = max(peak, float(abs(samples).max())), seconds + len(samples) / rate
    return peak


def _list(direction: str) -> list[Device]:
    with closing(_ask("list", direction)) as answers:
        return [Device(**fields) for fields in next(answers).value]


def _ask(*arguments: str) -> Generator[Packet, None, None]:
    answers: SimpleQueue[Packet] = SimpleQueue()
    process = DeviceProcess(arguments, answers.put)
    process.start()
    try:
        while (answer := answers.get()).kind is not PacketKind.FAULT:
            yield answer
        raise AudioError(answer.value)
    finally:
        process.close()
