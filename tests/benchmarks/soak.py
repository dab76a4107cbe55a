"""Contended transmissions under faults, judged by the emulators' own records.

python -m tests.benchmarks.soak [--transmissions 10000] [--stations 8] [--seed 1] [--first tci]

Each life of Efir gets a new pair of radios, with a Hamlib, a policy, keyers, baud rates, reply
delays and break-in of its own. Faults are injected one at a time, and the life ends in a kill.
With `--first`, radio 1 is always a SunSDR by TCI, or always sends RTTY through the real fldigi.

False alarms are counted in the calm between faults. A calm begins once the fault is withdrawn and
each radio has started a message asked for after that; it ends at the next injection. It holds the
messages that were both asked for and settled in it. Each one refused or cut short counts, as does
each problem, overlap or foreign signal that the gate reports. What the operator or the policy
intends is counted apart: Esc, a refusal under `first` while the other radio sends, and a message
displaced under `last`.
"""

import argparse
import contextlib
import functools
import itertools
import os
import random
import signal
import sys
import time
from collections import Counter
from concurrent.futures import FIRST_COMPLETED, ProcessPoolExecutor, wait
from dataclasses import dataclass, field

from tests.support import hamlibs
from tests.support.emulator import overlaps
from tests.support.fldigi import RealFldigi
from tests.support.keying_process import KeyingProcess
from tests.support.processes import running
from tests.support.radios import MODELS, SunSdr
from tests.support.shack import wire
from tests.support.waiting import wait_until

FAULTS = (
    "slow replies",
    "very slow replies",
    "silence",
    "deafness",
    "dropped unkey",
    "rejected stop",
    "ignored stop",
    "silent WinKeyer",
    "killed rigctld",
    "frozen Efir",
    "text 30% longer",
)
POLICIES = ("queue", "last", "queue", "first", "queue")
BAUDS = (4800, 9600, 19200, 38400, 57600, 115200)
DELAYS = (0, 0, 0.01, 0.01, 0.02, 0.04, 0.04, 0.08, 0.15, 0.3)
FALSE_ALARM_TARGET = 0.001


@dataclass
class Result:
    transmissions: int = 0
    overlaps: list = field(default_factory=list)
    left_keyed: int = 0
    unkey_seconds: list = field(default_factory=list)
    faults: Counter = field(default_factory=Counter)
    calm_messages: int = 0
    false_alarms: list = field(default_factory=list)
    intended: Counter = field(default_factory=Counter)
    covered: Counter = field(default_factory=Counter)  # transmissions by model, Hamlib and delay

    def __add__(self, other):
        return Result(**{name: mine + getattr(other, name) for name, mine in vars(self).items()})


def intention(event, policy):
    """Who meant this message to be refused or cut short, if anyone did."""
    reason = event.reason or ""
    if getattr(event, "cancelled", False) or reason in ("", "Stopped by the operator"):
        return "Esc"
    if policy == "first" and event.kind == "Refused" and reason.endswith("is transmitting"):
        return "refused under first"
    if policy == "last" and reason.endswith("took the turn"):
        return "displaced under last"
    return None


class Life:
    """One Efir on a pair of radios, from its start to its kill."""

    def __init__(self, chance, models, version, policy, stack, rtty=False):
        self.chance, self.version, self.policy = chance, version, policy
        self.radios = [stack.enter_context(self.build(model)) for model in models]
        by_keyer = [radio for radio in self.radios if chance.random() < 0.25]
        configs, self.keyer = stack.enter_context(wire(*self.radios, by_keyer=by_keyer, wpm=46))
        self.name = f"Hamlib {version}, {policy}: " + "; ".join(
            f"{type(radio).__name__} {radio.baud} baud, {radio.delay * 1000:.0f} ms, "
            f"{config.keyer}, qsk {radio.qsk}, hang {radio.hang}"
            for radio, config in zip(self.radios, configs, strict=True)
        )
        self.result = Result()
        self.injected = []
        stack.enter_context(hamlibs.using(version))
        self.fldigi = stack.enter_context(RealFldigi()) if rtty else None
        address = self.fldigi and self.fldigi.address
        efir = KeyingProcess(configs, chance.random(), address, policy=policy)
        self.efir = stack.enter_context(efir)

    def build(self, model):
        chance = self.chance
        return model(
            baud=model.baud and chance.choice([baud for baud in BAUDS if baud <= model.baud]),
            delay=chance.choice(DELAYS),
            qsk=chance.random() < 0.4,
            # No program can know the break-in delay of a radio that does not report its PTT.
            hang=chance.choice((0, 0.05, 0.2)) * model.tells_ptt,
        )

    def live(self, faults, between):
        for fault in faults:
            self.calm(between)
            self.result.faults[fault] += 1
            self.injected.append((time.monotonic(), fault))
            self.inject(fault)
        self.calm(between)
        self.kill()
        self.result.transmissions = self.count()
        self.result.overlaps = [self.story(*span) for span in overlaps(*self.radios)]
        for radio in self.radios:
            kinds = type(radio).__name__, f"Hamlib {self.version}", f"{radio.delay * 1000:3.0f} ms"
            self.result.covered.update(dict.fromkeys(kinds, len(radio.intervals())))
        if self.fldigi:
            holds = (e for e in self.efir.events if e.kind == "Ended" and e.voice and e.text)
            self.result.covered.update("RTTY, cut" if e.aborted else "RTTY" for e in holds)
        return self.result

    def story(self, start, end):
        """What led to an overlap, in milliseconds from its start."""
        lines = [(at, fault) for at, fault in self.injected if at < end][-2:]
        for name, device in zip(("1", "2", "WinKeyer"), (*self.radios, self.keyer), strict=True):
            lines += [
                (at, f"{name} {command!r}")
                for at, command in device.commands
                if start - 2 < at < end + 0.1
            ]
        told = "".join(f"\n{(at - start) * 1000:8.1f} {what}" for at, what in sorted(lines))
        return f"\noverlap of {(end - start) * 1000:.1f} ms ({self.name}){told}"

    def count(self):
        return sum(len(radio.intervals()) for radio in self.radios)

    def wait(self, condition, seconds):
        """An interlock that stays shut has failed too."""

        def explain():
            doubled, last = len(overlaps(*self.radios)), self.efir.events[-6:]
            return f"({self.name}) with {doubled} overlaps, after {self.injected[-1:]}: {last}"

        wait_until(condition, seconds, pause=0.05, explain=explain)

    def calm(self, transmissions):
        events, goal = self.efir.events, self.count() + transmissions
        withdrawn = len(events)

        def both_have_started():
            since = events[withdrawn:]
            asked = {event.ticket for event in since if event.kind == "Asked"}
            return len({e.radio for e in since if e.kind == "Started" and e.ticket in asked}) == 2

        self.wait(both_have_started, 90)
        began = len(events)
        self.wait(lambda: self.count() >= goal, 60 + 3 * transmissions)
        self.judge(events[began:])

    def judge(self, events):
        asked = {event.ticket for event in events if event.kind == "Asked"}
        for event in events:
            if event.kind in ("Ended", "Refused") and event.ticket in asked:
                self.result.calm_messages += 1
                if event.kind == "Ended" and not event.aborted:
                    continue
                if meant := intention(event, self.policy):
                    self.result.intended[meant] += 1
                    continue
            elif event.kind not in ("Problem", "Overlap") and not (
                event.kind == "Started" and event.foreign
            ):
                continue
            after = [(fault, round(event.at - at, 1)) for at, fault in self.injected[-1:]]
            self.result.false_alarms.append(f"\n{vars(event)} ({self.name}) after {after}")

    def inject(self, fault):
        """Return once the fault is withdrawn."""
        radio, efir = self.chance.choice(self.radios), self.efir
        # Most faults matter only to a radio that is on the air.
        with contextlib.suppress(AssertionError):
            wait_until(lambda: radio.on_air, 1)
        if fault == "frozen fldigi":
            self.fldigi.freeze(self.chance.uniform(0.5, 4))
            return
        if fault == "killed rigctld":
            radio.hang_up() if isinstance(radio, SunSdr) else efir.kill_children(radio.port)
            time.sleep(0.5)
            return
        if fault == "frozen Efir":
            efir.process.send_signal(signal.SIGSTOP)
            time.sleep(1.2)
            self.result.left_keyed += self.stays_keyed()
            efir.process.send_signal(signal.SIGCONT)
            time.sleep(0.5)
            return
        device, name, value, seconds = {
            "slow replies": (radio, "delay", radio.delay + self.chance.uniform(0.02, 0.12), 1.5),
            "very slow replies": (radio, "delay", self.chance.uniform(0.4, 1.5), 1.5),
            "silence": (radio, "silent", True, self.chance.uniform(0.1, 2)),
            "deafness": (radio, "deaf", True, self.chance.uniform(0.1, 2)),
            "dropped unkey": (radio, "drop_unkeys", 2, 4),
            "rejected stop": (radio, "reject_stop", True, 3),
            "ignored stop": (self.chance.choice([radio, self.keyer]), "drop_stops", 2, 4),
            "silent WinKeyer": (self.keyer, "silent", True, self.chance.uniform(0.1, 1.5)),
            "text 30% longer": (radio, "stretch", 1.3, 4),
        }[fault]
        before = getattr(device, name)
        setattr(device, name, value)
        self.provoke(name, self.radios.index(radio) + 1)
        time.sleep(seconds)
        setattr(device, name, before)

    def provoke(self, setting, radio):
        """Ask for what the fault needs: the random operator seldom does so in time."""
        if setting == "drop_unkeys":
            self.efir.call("hold", radio, "", 0.05)
        elif setting in ("stretch", "reject_stop", "drop_stops"):
            self.efir.call("send", radio, "TEST ET")
        if setting in ("reject_stop", "drop_stops"):
            time.sleep(self.chance.uniform(0.3, 1))
            self.efir.call("abort", radio)

    def stays_keyed(self):
        try:
            wait_until(lambda: not any(radio.on_air for radio in self.radios), 10)
        except AssertionError:
            return True
        return False

    def kill(self):
        family = self.efir.children()
        # Only PTT stays on for good, so the kill is aimed at it.
        self.efir.call("hold", self.chance.choice((1, 2)), "", 1)
        with contextlib.suppress(AssertionError):
            wait_until(lambda: any(radio.ptt for radio in self.radios), 3)
        self.efir.process.kill()
        killed = time.monotonic()
        self.result.faults["killed Efir"] += 1
        wait_until(lambda: not any(map(running, family)), 40)
        self.result.left_keyed += self.stays_keyed()
        last = max(end for radio in self.radios for _, end in radio.intervals()[-1:])
        self.result.unkey_seconds.append(max(last - killed, 0))


def shuffled_for_ever(chance, items):
    while True:
        yield from chance.sample(items, len(items))


def soak(seed, transmissions, faults_per_life=3, between=20, first=None):
    chance, result = random.Random(seed), Result()
    kinds = FAULTS + ("frozen fldigi",) * 3 * (first == "rtty")
    faults, models = shuffled_for_ever(chance, kinds), shuffled_for_ever(chance, MODELS)
    numbers = itertools.count(seed)
    while result.transmissions < transmissions:
        number = next(numbers)
        version = hamlibs.VERSIONS[number % len(hamlibs.VERSIONS)]
        policy = POLICIES[number % len(POLICIES)]
        with contextlib.ExitStack() as stack:
            pair = SunSdr if first == "tci" else next(models), next(models)
            life = Life(chance, pair, version, policy, stack, rtty=first == "rtty")
            result += life.live(itertools.islice(faults, faults_per_life), between)
    return result


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--transmissions", type=int, default=10_000)
    parser.add_argument("--stations", type=int, default=8)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--first", choices=("tci", "rtty"))
    options = parser.parse_args()
    one_life = functools.partial(soak, transmissions=1, first=options.first)
    began, total, stalls = time.monotonic(), Result(), []
    seeds = itertools.count(options.seed)
    # A life at a time, so that no station idles while another works through slow radios.
    with ProcessPoolExecutor(options.stations) as pool:
        lives = {pool.submit(one_life, next(seeds)) for _ in range(options.stations)}
        while lives:
            ended, lives = wait(lives, return_when=FIRST_COMPLETED)
            for life in ended:
                try:
                    total += (result := life.result())
                    sys.stderr.writelines(result.overlaps)
                except AssertionError as stall:
                    stalls.append(f"\n{stall}")
                if total.transmissions < options.transmissions and len(stalls) < options.stations:
                    lives.add(pool.submit(one_life, next(seeds)))
            counts = total.transmissions, len(total.overlaps), len(total.false_alarms), len(stalls)
            print(
                "{} sent, {} overlaps, {} false alarms, {} stalls".format(*counts), file=sys.stderr
            )
    share = len(total.false_alarms) / max(total.calm_messages, 1)
    print(f"transmissions  {total.transmissions}")
    print(f"overlaps       {len(total.overlaps)} (target 0)", *total.overlaps)
    print(f"left keyed     {total.left_keyed} (target 0)")
    print(f"stalled        {len(stalls)} (target 0)", *stalls)
    print(
        f"false alarms   {len(total.false_alarms)} in {total.calm_messages} calm messages, "
        f"{share:.3%} (target under {FALSE_ALARM_TARGET:.1%})",
        *total.false_alarms,
    )
    print("intended      ", dict(total.intended))
    slowest = max(total.unkey_seconds, default=0)
    print(f"kill to unkey  {slowest * 1000:.0f} ms at worst (target 1000)")
    print("faults        ", dict(total.faults))
    print("covered       ", dict(sorted(total.covered.items())))
    print(f"{time.monotonic() - began:.0f} s, load {os.getloadavg()[1]:.1f}")
    return bool(total.overlaps or total.left_keyed or stalls or share >= FALSE_ALARM_TARGET)


if __name__ == "__main__":
    sys.exit(main())
