"""The dress rehearsal: a whole on-site championship on a fast clock, and an audit of its files."""

import argparse
import os
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from tests.rehearsal.audit import Audit
from tests.rehearsal.director import rehearse
from tests.rehearsal.plan import Plan
from tests.rehearsal.signatures import CAPACITY


def _arguments():
    parser = argparse.ArgumentParser(prog="python -m tests.rehearsal", description=__doc__)
    parser.add_argument("--out", type=Path, help="a new folder; default: one for temporary files")
    parser.add_argument("--qsos", type=int, default=Plan.qsos)
    parser.add_argument("--tour-minutes", type=int, default=Plan.tour_minutes)
    parser.add_argument("--speed", type=float, default=Plan.speed, help="of the clock")
    args = parser.parse_args()
    if not 8 <= args.qsos <= CAPACITY:
        parser.error(f"--qsos is from 8 to {CAPACITY}")
    if args.tour_minutes < 1 or args.speed < 1:
        parser.error("--tour-minutes and --speed are at least 1")
    if args.out and args.out.exists():
        parser.error(f"{args.out} already exists")
    return args


def main():
    args = _arguments()
    plan = Plan(args.qsos, args.tour_minutes, args.speed)
    folder = (args.out or Path(tempfile.mkdtemp(prefix="efir-rehearsal-"))).resolve()
    folder.mkdir(parents=True, exist_ok=True)
    for kind in ("CONFIG", "DATA", "STATE"):
        os.environ[f"XDG_{kind}_HOME"] = str(folder / "home")
    minutes = plan.period.total_seconds() / 60 / plan.speed
    print(f"Rehearsing in {folder}; the contest takes {minutes:.1f} minutes", flush=True)
    began = time.monotonic()
    outcome = rehearse(plan, folder, partial(print, flush=True))
    for name, since, until in outcome.faults:
        print(f"{name}: {since:%H:%M:%S} to {until:%H:%M:%S}")
    for number, pc in enumerate(outcome.pcs, 1):
        pc.log.with_name("banners.txt").write_text("\n".join(pc.banners), encoding="utf-8")
        print(f"PC {number}: {len(pc.logged)} QSOs")
    audit = Audit(outcome)
    for name, value in audit.figures.items():
        print(f"{name:50} {value}")
    print(f"{'minutes in all':50} {(time.monotonic() - began) / 60:.1f}")
    problems = audit.problems
    if (made := audit.figures["QSOs confirmed by the judges"]) < plan.qsos:
        problems.append(f"only {made} of {plan.qsos} QSOs count; is --speed too high?")
    if audit.stray:
        problems.append(f"{len(audit.stray)} QSOs lack audio away from the faults: {audit.stray}")
    print(*(f"FAILED: {problem}" for problem in problems) if problems else ["PASSED"], sep="\n")
    return bool(problems)


sys.exit(main())
