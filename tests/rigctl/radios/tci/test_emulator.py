"""The emulated SunSDR, as a client that we did not write understands it."""

import asyncio

import numpy as np
from eesdr_tci.listener import Listener
from eesdr_tci.tci import COMMANDS, TciCommandSendAction, TciSampleType, TciStreamType

from tests.support.pulse import pitch
from tests.support.radios import SunSdr


def test_eesdr_tci_reads_it_tunes_it_keys_it_and_hears_it():
    told, packets = [], []

    async def on_value(*value):
        told.append(value)

    async def on_packet(packet):
        packets.append(packet)

    async def work(radio):
        client = Listener(f"ws://{radio.port}")
        client.add_param_listener("*", on_value)
        client.add_data_listener(TciStreamType.RX_AUDIO_STREAM, on_packet)
        await client.start(30)
        await client.ready(30)

        async def write(name, *values, until):
            command = COMMANDS[name].prepare_string(TciCommandSendAction.WRITE, 0, 0, values)
            told.clear()
            await client.send(command)
            while not until():
                await asyncio.sleep(0.01)

        async with asyncio.timeout(30):
            await write("VFO", 7_012_000, until=lambda: ("VFO", 0, 0, 7_012_000) in told)
            await write("CW_MACROS", "TU~", until=lambda: ("TRX", 0, None, False) in told)
            await write("TUNE", True, until=lambda: ("TUNE", 0, None, True) in told)
            await write("AUDIO_START", until=lambda: len(packets) > 20)
        client.shutdown()
        await client.wait()

    with SunSdr() as radio:
        asyncio.run(work(radio))
    assert (radio.frequency, radio.text, radio.on_air) == (7_012_000, "TU,", True)
    shapes = {(p.sample_rate, p.data_format, p.channels, p.length) for p in packets}
    assert shapes == {(48_000, TciSampleType.FLOAT32, 2, 2048)}
    left = np.frombuffer(b"".join(packet.data for packet in packets), "<f4")[::2]
    assert abs(pitch(left, 48_000) - 700) < 3
