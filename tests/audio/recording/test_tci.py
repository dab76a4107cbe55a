import struct
from contextlib import closing

import numpy as np
import pytest
import soundfile
from hypothesis import given
from hypothesis import strategies as st

from audio import RATE, AlarmCleared, AlarmRaised, AudioError, Recorder, TciSource, check_source
from audio.devices.tci import decoded
from tests.support.pulse import pitch
from tests.support.radios import SunSdr
from tests.support.waiting import wait_until


def frame(data, count, *, kind=3, channels=1, rate=12_000, stream=1, receiver=0):
    return struct.pack("<8I32x", receiver, rate, kind, 0, 0, count, stream, channels) + data


@pytest.mark.parametrize(
    ("kind", "data"),
    [
        (0, struct.pack("<2h", 2**14, -(2**13))),
        (1, bytes.fromhex("000040 0000e0")),
        (2, struct.pack("<2i", 2**30, -(2**29))),
        (3, struct.pack("<2f", 0.5, -0.25)),
    ],
    ids=["int16", "int24", "int32", "float32"],
)
def test_every_sample_type_is_read(kind, data):
    assert list(decoded(frame(data + b"spare", 2, kind=kind)).samples) == [0.5, -0.25]
    assert list(decoded(frame(data, 2, kind=kind, channels=0)).samples) == [0.5]


@pytest.mark.parametrize("keys", [{"stream": 0}, {"receiver": 1}, {"rate": 0}, {"kind": 9}])
def test_other_streams_are_not_recorded(keys):
    assert decoded(frame(bytes(8), 2, **keys)) is None


@given(st.binary(max_size=40), st.integers(0, 12), st.integers(0, 4))
def test_rubbish_never_becomes_wild_sound(data, count, kind):
    block = decoded(frame(data, count, kind=kind))
    assert block is None or np.abs(block.samples).max() <= 1


def test_a_receiver_is_recorded_on_its_track_and_comes_back_after_a_fault(tmp_path):
    events, path = [], tmp_path / "a.wav"

    def alarms(kind):
        return [e.alarm for e in events if isinstance(e, kind) and "TCI" in e.alarm.message]

    def record_on():
        goal = recorder.status().seconds + 2
        wait_until(lambda: recorder.status().seconds > goal)

    with SunSdr() as radio:
        source = TciSource(radio.port)
        assert check_source(source) == pytest.approx(0.3, abs=0.01)
        with closing(Recorder([None, source], on_event=events.append)) as recorder:
            recorder.record(path)
            record_on()
            radio.deaf, radio.tone = True, 900
            radio.hang_up()
            assert wait_until(lambda: alarms(AlarmRaised))[0].radio == 2
            radio.deaf = False
            wait_until(lambda: alarms(AlarmCleared))
            record_on()
    left, right = soundfile.read(path)[0].T
    assert (pitch(right[: 2 * RATE], RATE), pitch(right[-RATE:], RATE)) == (700, 900)
    assert not left.any()
    with pytest.raises(AudioError, match="TCI at"):
        check_source(source)
