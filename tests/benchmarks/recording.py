"""The recorder's cost, its steadiness beside a busy log, playback delay, and 19 hours of drift.

Linux only. Name parts to run only those: `cpu`, `rescore`, `playback`, `drift`. The drift part
takes several minutes and 5 GB of temporary disk space.
"""

import os
import random
import statistics
import sys
import tempfile
import time
from contextlib import closing, contextmanager
from pathlib import Path

import numpy as np
import soundfile

from audio import (
    RATE,
    AlarmRaised,
    DeviceSource,
    Outage,
    Player,
    Recorder,
    SimulatedReceiver,
    Timeline,
    read_clip,
)
from exchange import Contest, Mode, Qso, Scorer, load_rules
from resources.common.child_entries import CHILD_MODULES, SOUND_CHILD
from tests.audio.desk import START, Desk, Tone, at, breaks, wait_for
from tests.audio.simulation import Card, pip_errors, simulate
from tests.support import pulse
from tests.support.processes import children

HOURS = 19
WORKER = CHILD_MODULES[SOUND_CHILD]
TWO_CARDS = [DeviceSource("r1_in"), DeviceSource("r2_in")]


def show(name, figure, target):
    print(f"{name:<54}{figure:<34}target: {target}", flush=True)


@contextmanager
def cards():
    with pulse.virtual_sound(("r1", "r2", "referee")) as sound:
        os.environ.update(sound.env)
        yield sound


def processor_seconds(pid):
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def resident_mib(pid="self"):
    return (
        int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20
    )


def cpu(folder, seconds=30):
    for name, headphones in (("Recording", None), ("Recording with headphones", "referee_out")):
        with (
            cards() as sound,
            closing(Recorder(TWO_CARDS, on_event=[].append, headphones=headphones)) as recorder,
        ):
            for card in ("r1", "r2"):
                receiver = SimulatedReceiver(0.05)
                receiver.station("CQ TEST R3AA " * 20, 30)
                sound.play(card, receiver.read((seconds + 10) * RATE).repeat(pulse.RATE // RATE))
            recorder.record(folder / f"{name}.mp3")
            wait_for(lambda recorder=recorder: recorder.status().seconds > 2)
            devices = [pid for pid, run in children(os.getpid()).items() if WORKER in run]
            assert len(devices) == len(TWO_CARDS) + bool(headphones)
            pids = [os.getpid(), *devices]
            before = np.array([processor_seconds(pid) for pid in pids])
            time.sleep(seconds)
            used = ([processor_seconds(pid) for pid in pids] - before) * 100 / seconds
            figure = f"{used.sum():.1f}% ({used[1:].sum():.1f}% in device processes)"
            show(f"{name}, share of one core", figure, "under 5%")
            memory = resident_mib(pids[1])
    show("Memory of a device process", f"{memory:.0f} MiB", "none")


def rescore(folder, seconds=20):
    """The log is rescored without a pause on the main thread, as the window would do it."""
    contest = Contest(load_rules("rrtc", folder), START)
    qsos = [
        Qso(
            id=str(number),
            time=at(number),
            frequency=(7_010_000, 14_010_000, 21_010_000)[number % 3],
            mode=Mode.CW,
            call=f"UA{number % 10}" + "".join(chr(65 + number // 26**n % 26) for n in range(3)),
            received={"rst": "599", "zone": "29"},
        )
        for number in range(20_000)
    ]
    events, path, rescores = [], folder / "rescore.wav", 0
    with cards() as sound, closing(Recorder(TWO_CARDS, on_event=events.append)) as recorder:
        sound.tone("r1", 613)
        sound.tone("r2", 911)
        recorder.record(path)
        wait_for(lambda: recorder.status().seconds > 3)
        until = time.monotonic() + seconds
        while time.monotonic() < until:
            assert Scorer(contest, qsos).totals.qsos
            rescores += 1
    left, right = soundfile.read(path, start=2 * RATE)[0].T
    outages = sum(isinstance(event, Outage) for event in events)
    figure = f"{breaks(left, 613) + breaks(right, 911)} breaks, {outages} outages"
    show(f"Two tones during {rescores} rescores of 20,000 QSOs", figure, "0 and 0")


def playback(folder, clips=40):
    """From asking for a QSO by its time to hearing it come out of the card."""
    path = folder / "long.mp3"
    Desk([Tone(600), Tone(900)]).record(path, 60)
    minute = path.read_bytes()
    with path.open("ab") as file:
        for _ in range(HOURS * 60):
            file.write(minute)
        os.fsync(file.fileno())
        os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
    chance, delays = random.Random(1), []
    with cards() as sound, closing(Player("referee_out")) as player:
        wait_for(lambda: player._process.device)
        for _ in range(clips):
            time.sleep(0.4)
            with sound.listening("referee") as hear:
                asked = time.monotonic()
                position = Timeline.load(path).position_of(at(chance.uniform(0, HOURS * 3600)))
                clip = read_clip(path, position, 30)
                player.play(clip)
                clip.peaks(800)
                while np.abs(hear(0.005)).max() < 0.01:
                    pass
                heard = time.monotonic()
                player.stop()
                while np.abs(hear(0.005)).max() > 0.01:
                    pass
                delays.append((1000 * (heard - asked), 1000 * (time.monotonic() - heard)))
    for name, times, target in zip(
        (f"Start of a 30 s clip in a {HOURS}-hour MP3", "From stop to silence"),
        zip(*delays, strict=True),
        ("200 ms", "none"),
        strict=True,
    ):
        show(name, f"median {statistics.median(times):.0f} ms, worst {max(times):.0f} ms", target)


def drift(folder):
    path, seconds, memory = folder / "drift.wav", HOURS * 3600 + 5, []
    both = [Card(16_000, 100), Card(16_000, -100)]
    events = simulate(path, seconds, both, lambda: memory.append(resident_mib()))
    errors = 1000 * np.abs(pip_errors(path, seconds))
    for track, name in enumerate(("fast", "slow")):
        figure = f"{errors[-1, track]:.1f} ms, worst {errors[:, track].max():.1f} ms"
        show(f"Card 100 ppm {name}: error after {HOURS} hours", figure, "50 ms")
    show(
        "Memory after the first hour and the last",
        f"{memory[59]:.1f}, {memory[-1]:.1f} MiB",
        "flat",
    )
    faults = sum(isinstance(event, Outage | AlarmRaised) for event in events)
    show("Outages and alarms", str(faults), "0")
    sizes = ", ".join(f"{file.stat().st_size / 2**30:.3f}" for file in Timeline.load(path).files)
    show("WAV files", f"{sizes} GiB", "each under 4 GiB")


def main():
    parts = {part.__name__: part for part in (cpu, rescore, playback, drift)}
    for name in sys.argv[1:] or parts:
        with tempfile.TemporaryDirectory() as folder:
            parts[name](Path(folder))
    print(f"Load average: {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores")


if __name__ == "__main__":
    main()
