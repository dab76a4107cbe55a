"""Conversion between float samples and the 16-bit form used in pipes and files."""

import numpy as np

from audio.sources import Samples

_FULL_SCALE = np.float32(32768)


def to_pcm(samples: Samples) -> bytes:
    scaled: Samples = np.rint(samples * _FULL_SCALE).clip(-32768, 32767)
    return scaled.astype("<i2").tobytes()


def from_pcm(data: bytes) -> Samples:
    return np.frombuffer(data, "<i2", len(data) // 2).astype(np.float32) / _FULL_SCALE


def silence(count: int) -> Samples:
    return np.zeros(count, np.float32)


def peak(samples: Samples) -> float:
    return min(1.0, float(np.abs(samples).max(initial=0)))
