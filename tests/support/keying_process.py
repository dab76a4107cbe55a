"""A gate in a process of its own, to be killed or frozen: Efir without its window."""

import contextlib
import dataclasses
import json
import os
import queue
import random
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import msgspec

from rigctl import Ended, Gate, RadioConfig, Refused, Started, StatusChanged
from tests.support.processes import children, running
from tests.support.shack import is_ready
from tests.support.waiting import wait_until

TEXTS = ("E", "E", "E", "E", "T", "I", "EE", "TU", "E E", "<E>T")
BETWEEN_RESTS = 20


class KeyingProcess:
    """It does what ``call`` says, and with a ``seed`` it also operates at random.

    ``events`` are the gate's, each with its class name as ``kind``, and an "Asked" for each
    random message.
    """

    def __init__(self, configs, seed=None, fldigi=None, **options):
        """With the address of a ``fldigi``, radio 1's random messages are RTTY."""
        radios = msgspec.to_builtins(configs)
        order = {"radios": radios, "seed": seed, "fldigi": fldigi, "options": options}
        self.process = subprocess.Popen(
            [sys.executable, "-m", __name__, json.dumps(order)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            cwd=Path(__file__).parents[2],
        )
        self.events = []
        self._armed = self._ready = False
        threading.Thread(target=self._listen, daemon=True).start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        family = self.children()
        self.process.kill()
        self.process.wait()
        self.process.stdin.close()
        wait_until(lambda: not any(map(running, family)), 40)

    def _listen(self):
        with self.process.stdout as lines:
            for line in lines:
                # A kill may cut the last line short.
                if not line.endswith("\n"):
                    break
                event = SimpleNamespace(**json.loads(line))
                if event.kind == "Status":
                    self._armed, self._ready = event.armed, event.ready
                else:
                    self.events.append(event)

    def wait_armed(self):
        wait_until(lambda: self._armed)

    def wait_ready(self):
        """For a station with a radio that cannot report its PTT, which is never armed."""
        wait_until(lambda: self._ready)

    def call(self, method, *arguments):
        print(json.dumps([method, *arguments]), file=self.process.stdin, flush=True)

    def children(self):
        return children(self.process.pid)

    def kill_children(self, word):
        for pid, command in self.children().items():
            if word in command:
                with contextlib.suppress(ProcessLookupError):
                    os.kill(pid, signal.SIGKILL)


def tell(kind, **fields):
    # One write for a line, since several threads tell.
    os.write(sys.stdout.fileno(), (json.dumps({"kind": kind} | fields) + "\n").encode())


def fields_of(event):
    return {field.name: getattr(event, field.name) for field in dataclasses.fields(event)}


def operate(gate, over, started, seed, teleprinter):
    """Keep both radios asking for the turn, with now and then a hold, an Esc or a correction.

    Under `first`, a radio whose next message is always queued would keep the turn for good. So
    the operator rests at intervals, and goes on with the radio that has `started` least lately.
    """
    chance = random.Random(seed)
    radio, pending, since_rest = 1, set(), 0

    def asked(ticket):
        tell("Asked", at=time.monotonic(), ticket=ticket)
        pending.add(ticket)
        return ticket

    while True:
        gate.heartbeat()
        resting = since_rest == BETWEEN_RESTS
        if resting and not pending:
            resting, since_rest = False, 0
        if not resting and (len(pending) < 2 or (len(pending) == 2 and chance.random() < 0.03)):
            if not since_rest:
                radio = min(started, key=started.get)
            elif chance.random() < 0.9:
                radio = 3 - radio
            since_rest += 1
            roll = chance.random()
            if roll < 0.1:
                asked(gate.hold(radio, "", chance.uniform(0.01, 0.06)))
            elif roll < 0.12:
                ticket = asked(gate.send(radio, "TEST"))
                time.sleep(chance.uniform(0, 0.2))
                gate.abort() if chance.random() < 0.7 else gate.amend(ticket, "TEE")
            elif teleprinter and radio == 1:
                asked(teleprinter.send(chance.choice(("E", "TU"))))
            else:
                asked(gate.send(radio, chance.choice(TEXTS)))
            time.sleep(chance.uniform(0.005, 0.08))
        try:
            pending.discard(over.get(timeout=0.05))
        except queue.Empty:
            continue


def teleprinter_at(address, gate):
    from logger.shack.teleprinter import Teleprinter

    def on_failure(text):
        tell("Problem", at=time.monotonic(), radio=1, text=text)

    return Teleprinter(1, address, gate, on_failure)


def main():
    order = json.loads(sys.argv[1])
    over, started = queue.SimpleQueue(), {1: 0.0, 2: 0.0}

    def on_event(event):
        if isinstance(event, StatusChanged):
            tell("Status", armed=event.status.armed, ready=is_ready(event.status))
        else:
            tell(type(event).__name__, **fields_of(event))
        if isinstance(event, Started):
            started[event.radio] = event.at
        if isinstance(event, Ended | Refused):
            over.put(event.ticket)

    if order["options"].get("partner"):
        order["options"]["partner"] = mock.Mock()
    configs = msgspec.convert(order["radios"], list[RadioConfig])
    with Gate(configs, on_event=on_event, **order["options"]) as gate:
        if order["seed"] is not None:
            teleprinter = order["fldigi"] and teleprinter_at(order["fldigi"], gate)
            arguments = gate, over, started, order["seed"], teleprinter
            threading.Thread(target=operate, args=arguments, daemon=True).start()
        for line in sys.stdin:
            method, *arguments = json.loads(line)
            getattr(gate, method)(*arguments)


if __name__ == "__main__":
    main()
