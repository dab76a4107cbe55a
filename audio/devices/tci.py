"""A SunSDR's receiver as a stream of sound, on a TCI connection of its own."""

import struct
import time
from collections.abc import Callable, Generator
from contextlib import closing
from typing import NamedTuple

from audio.errors import AudioError
from audio.sources import Samples, TciSource
from resources.common.tci import TciError, TciSocket, commands_in
from resources.common.text import say

# Receiver, rate, format, codec, checksum, samples over all channels, kind of stream, channels.
_HEADER = struct.Struct("<8I32x")
_RECEIVER_AUDIO = 1
_RATES = (8000, 12_000, 24_000, 48_000)
_WIDTHS, _FLOAT = {0: 2, 1: 3, 2: 4, 3: 4}, 3
_SILENT_SECONDS = 4.0
_GLANCE_SECONDS = 0.2


class Block(NamedTuple):
    rate: int
    samples: Samples


def blocks(
    source: TciSource, cancelled: Callable[[], bool] = lambda: False
) -> Generator[Block, None, None]:
    """Mono sound as it arrives. Raises AudioError when it does not come, or stops."""
    try:
        with closing(TciSocket(source.name)) as socket:
            heard = time.monotonic()
            while not cancelled():
                message = socket.receive(_GLANCE_SECONDS)
                if isinstance(message, str) and ["ready"] in commands_in(message):
                    # In the digital modes, two channels would be I and Q.
                    socket.send("audio_stream_channels", 1)
                    socket.send("audio_start", 0)
                elif isinstance(message, bytes) and (block := decoded(message)):
                    heard = time.monotonic()
                    yield block
                if time.monotonic() > heard + _SILENT_SECONDS:
                    raise AudioError(silence_of(source))
    except TciError as error:
        raise AudioError(*error.args) from error


def silence_of(source: TciSource) -> str:
    return say("No sound comes by TCI from {address}", address=source.name)


def decoded(frame: bytes) -> Block | None:
    """The first channel; None for another stream, or for rubbish."""
    import numpy as np

    if len(frame) < _HEADER.size:
        return None
    receiver, rate, kind, codec, _, count, stream, channels = _HEADER.unpack_from(frame)
    width = _WIDTHS.get(kind, 0)
    data = frame[_HEADER.size :][: count * width]
    is_ours = (receiver, codec, stream) == (0, 0, _RECEIVER_AUDIO) and rate in _RATES
    if not (is_ours and data and len(data) == count * width):
        return None
    if kind == _FLOAT:
        samples = np.nan_to_num(np.frombuffer(data, "<f4")).clip(-1, 1)
    else:
        words = np.zeros((count, 4), np.uint8)
        words[:, 4 - width :] = np.frombuffer(data, np.uint8).reshape(count, width)
        samples = words.view("<i4")[:, 0] / 2**31
    # Before TCI 1.9 this word was spare, and there were always two channels.
    return Block(rate, samples[:: 1 if channels == 1 else 2].astype(np.float32))
