"""Sound devices: their names, the process that holds each one, and a SunSDR's stream."""

from audio.devices import tci
from audio.devices.listing import (
    channel_fault,
    check_output,
    check_source,
    input_devices,
    output_devices,
)
from audio.devices.naming import DEFAULT_OUTPUT, Device, find_device, is_hardware
from audio.devices.packets import Packet, PacketKind
from audio.devices.process import DeviceProcess
