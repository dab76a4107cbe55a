"""Recording of two radios, the referee's headphones, playback and CW synthesis.

Recordings have `RATE` samples a second. `DEFAULT_OUTPUT` names the system's own choice of output.
A `Source` is any of the four kinds of source, and an `Event` anything that a recorder reports.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from audio.clocks import RATE
from audio.errors import AudioError
from audio.events import (
    Alarm,
    AlarmCleared,
    AlarmKind,
    AlarmRaised,
    Event,
    Outage,
    Started,
    Status,
    Stopped,
)
from audio.sources import DeviceSource, FeedSource, GeneratedSource, Source, TciSource

if TYPE_CHECKING:
    from audio.devices import (
        DEFAULT_OUTPUT,
        Device,
        check_output,
        check_source,
        input_devices,
        output_devices,
    )
    from audio.playback import MessageRecorder, Player, load_message
    from audio.recording import Recorder
    from audio.storage import Clip, Timeline, check_recording, read_clip
    from audio.synthesis import SimulatedReceiver
else:
    # Loaded on first use: numpy alone would take a tenth of a second from every start.
    _EXPORTS = {
        "devices": (
            *("DEFAULT_OUTPUT", "Device", "check_output", "check_source"),
            *("input_devices", "output_devices"),
        ),
        "playback": ("MessageRecorder", "Player", "load_message"),
        "recording": ("Recorder",),
        "storage": ("Clip", "Timeline", "check_recording", "read_clip"),
        "synthesis": ("SimulatedReceiver",),
    }

    def __getattr__(name):
        for part, names in _EXPORTS.items():
            if name in names:
                return getattr(import_module(f"audio.{part}"), name)
        raise AttributeError(f"module 'audio' has no attribute {name!r}")


__all__ = [
    "DEFAULT_OUTPUT",
    "RATE",
    "Alarm",
    "AlarmCleared",
    "AlarmKind",
    "AlarmRaised",
    "AudioError",
    "Clip",
    "Device",
    "DeviceSource",
    "Event",
    "FeedSource",
    "GeneratedSource",
    "MessageRecorder",
    "Outage",
    "Player",
    "Recorder",
    "SimulatedReceiver",
    "Source",
    "Started",
    "Status",
    "Stopped",
    "TciSource",
    "Timeline",
    "check_output",
    "check_recording",
    "check_source",
    "input_devices",
    "load_message",
    "output_devices",
    "read_clip",
]
