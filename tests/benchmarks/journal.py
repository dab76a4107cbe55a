"""Opening a log of 20,000 QSOs and saving one more, against another checkout.

    python -m tests.benchmarks.journal OTHER_CHECKOUT

The two take turns, so that a busy machine slows both alike. Each makes its own logs.
"""

import gc
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from datetime import timedelta
from pathlib import Path
from statistics import median

QSOS, ROUNDS = 20_000, 41
# Longer than the pause between two checkpoints, as on the air.
PAUSE = 1.1


def make_log(path, transmissions):
    from logger.events import Transmission
    from logger.logbook import Logbook
    from tests.support.bench import START, contest_of, qso

    chance = random.Random(1)
    prefixes = ("UA", "RA", "DL", "OK", "SP", "K", "JA", "OH")
    calls = [
        f"{chance.choice(prefixes)}{n % 10}{''.join(chance.choices('ABCDEFGHIJ', k=3))}"
        for n in range(QSOS)
    ]
    qsos = [
        qso(call, n / 50, frequency=chance.choice((7, 14, 21, 28)) * 10**6 + 20_000, radio=1)
        for n, call in enumerate(calls)
    ]
    with Logbook.create(path, contest_of("rrtc"), qsos) as log:
        times = (START + timedelta(seconds=n / 2) for n in range(transmissions))
        log.commit(*(Transmission(1, at, 1.5, 14_020_000, "R3AA 5NN 29", 100) for at in times))


def serve(folder):
    """Answers each line with one round's milliseconds."""
    from logger.logbook import Logbook
    from tests.support.bench import qso

    def timed(work, clock):
        start = clock()
        work()
        return 1000 * (clock() - start)

    logs = {"open, CPU": folder / "a.efir", "open with 40,000 signals, CPU": folder / "b.efir"}
    for path, transmissions in zip(logs.values(), (0, 2 * QSOS), strict=True):
        make_log(path, transmissions)
    make_log(folder / "c.efir", 0)
    with Logbook.open(folder / "c.efir") as live:
        gc.freeze()
        for _ in sys.stdin:
            figures = {}
            for name, path in logs.items():
                gc.collect()
                gc.disable()  # as `efir run` does
                figures[name] = timed(lambda p=path: Logbook.open(p).close(), time.process_time)
                gc.enable()
            time.sleep(PAUSE)
            saves = [timed(lambda: live.add(qso(minute=470)), time.perf_counter) for _ in range(21)]
            figures |= {"save after a pause": saves[0], "save in a row": median(saves[1:])}
            print(json.dumps(figures), flush=True)


def compare(other):
    rounds = [], []
    with tempfile.TemporaryDirectory() as first, tempfile.TemporaryDirectory() as second:
        workers = [
            subprocess.Popen(
                [sys.executable, "-P", __file__, "--serve", folder],
                env=os.environ | {"PYTHONPATH": str(tree)},
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                text=True,
            )
            for tree, folder in ((other, first), (Path(__file__).parents[2], second))
        ]
        for _ in range(ROUNDS):
            for worker, figures in zip(workers, rounds, strict=True):
                print(file=worker.stdin, flush=True)
                figures.append(json.loads(worker.stdout.readline()))
        for worker in workers:
            worker.communicate()
    print(f"{'Median, ms':32}{'other':>9}{'this':>9}")
    for name in rounds[0][0]:
        theirs, ours = (median(each[name] for each in figures) for figures in rounds)
        print(f"{name:32}{theirs:9.2f}{ours:9.2f}{ours / theirs - 1:+8.0%}")


if __name__ == "__main__":
    (serve if sys.argv[1] == "--serve" else compare)(Path(sys.argv[-1]).resolve())
