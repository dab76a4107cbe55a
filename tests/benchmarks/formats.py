"""Importing, scoring and editing: `python -m tests.benchmarks.formats`."""

import random
import statistics
import tempfile
import time
from datetime import timedelta
from pathlib import Path

from msgspec.structs import replace

from exchange import Qso, Scorer
from exchange.formats import export, read_entry, read_log
from exchange.oblasts import oblasts
from tests.exchange.samples import contest

SIZES = (2_000, 20_000)
PREFIXES = ("R", "RA", "UA", "RZ", "DL", "K", "OH", "EW")


def make_log(running, size):
    chance = random.Random(size)

    def letters(count, last="Z"):
        return "".join(chr(chance.randint(ord("A"), ord(last))) for _ in range(count))

    stations = [
        (
            f"{chance.choice(PREFIXES)}{chance.randrange(10)}{letters(3)}",
            {
                "zone": f"{chance.randint(1, 75):02}",
                "oblast": chance.choice(list(oblasts())),
                "locator": f"KO{chance.randrange(100):02}{letters(2, 'X')}",
            },
        )
        for _ in range(size // 4)
    ]
    log = []
    for number in range(size):
        tour = running.tours[number * len(running.tours) // size]
        seconds = (tour.end - tour.start).seconds * (number * len(running.tours) % size) // size
        moment = tour.start + timedelta(seconds=seconds)
        call, fields = chance.choice(stations)
        fields = fields | {"rst": "599", "serial": f"{chance.randint(1, 999):03}"}
        log.append(
            Qso(
                id=str(number),
                time=moment,
                frequency=chance.choice(running.bands).nominal + chance.randint(10, 35) * 1000,
                mode=running.modes[0],
                call=call,
                received={k: fields[k] for k in running.rules.exchange.kinds if k in fields},
                my_call=running.identity_at(moment).call,
                sent=running.sent_exchange(moment, number + 1, "599"),
            )
        )
    return log


def seconds(action, *arguments):
    began = time.perf_counter()
    action(*arguments)
    return time.perf_counter() - began


def best(action, *arguments):
    return min(seconds(action, *arguments) for _ in range(5))


def import_and_score(paths, rules):
    imported = read_entry(paths, rules)
    return imported.scorer.totals, imported.warnings


def measure_import(name, format):
    running, times = contest(name), []
    for size in SIZES:
        with tempfile.TemporaryDirectory() as folder:
            export(running, make_log(running, size), Path(folder), format)
            paths = sorted(Path(folder).iterdir())
            times.append(best(import_and_score, paths, running.rules))
            reading = sum(best(read_log, path, running.rules) for path in paths)
    small, large = times
    print(
        f"{name} {format}: import and score {small * 1000:.0f} ms and {large * 1000:.0f} ms, "
        f"ratio {large / small:.1f} (target 12); reading alone {SIZES[1] / reading:,.0f} QSOs/s"
    )
    return large / small <= 12


def measure_scorer(name):
    running = contest(name)
    log = make_log(running, SIZES[1])
    build = best(Scorer, running, log)
    scorer = Scorer(running, log[:-500])
    assess = statistics.median(seconds(scorer.assess, qso) for qso in log[-500:])
    append = statistics.median(seconds(scorer.put, qso) for qso in log[-500:])
    edit = max(seconds(scorer.put, replace(qso, call="ZS6AAA")) for qso in log[:200])
    print(
        f"{name}, {SIZES[1]:,} QSOs: full rescore {build * 1000:.0f} ms (target 300), "
        f"assess {assess * 1000:.3f} ms (target 0.2), append {append * 1000:.3f} ms, "
        f"slowest edit {edit * 1000:.2f} ms (target 50)"
    )


def main():
    formats = (("rrtc-onsite", "ermak"), ("moscow-mixed", "ermak"), ("samara-vhf", "edi"))
    met = [measure_import(*pair) for pair in (*formats, ("moscow-mixed", "adif"))]
    for name, _ in formats:
        measure_scorer(name)
    return 0 if all(met) else 1


if __name__ == "__main__":
    raise SystemExit(main())
