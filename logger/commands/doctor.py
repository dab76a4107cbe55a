"""`efir doctor`: the settings dialog's tests, in a terminal."""

import argparse
from collections import Counter

from logger.checks import Level, Result
from logger.language import shown, tr
from logger.probes import radio_probes, software_probes, station_probes
from logger.station_file import load_station

CHECK_FAILED = 1


def run(args: argparse.Namespace) -> int:
    settings = load_station(args.station)
    sections = [
        (tr("Radio {radio}", radio=number), radio_probes(radio))
        for number, radio in enumerate(settings.radio, settings.first_radio)
    ] or [(tr("No radio is set up yet"), software_probes())]
    counts: Counter[Level] = Counter()
    for title, probes in (*sections, (tr("Station"), station_probes(settings))):
        print(title, flush=True)
        for result in (result for probe in probes for result in probe()):
            counts[result.level] += 1
            print(_describe(result), flush=True)
    print(
        tr(
            "Passed: {passed}. Warnings: {warnings}. Failed: {failed}.",
            passed=counts[Level.OK],
            warnings=counts[Level.WARNING],
            failed=counts[Level.FAILED],
        )
    )
    return CHECK_FAILED if counts[Level.FAILED] else 0


def _describe(result: Result) -> str:
    words = {Level.OK: tr("ok"), Level.WARNING: tr("warning"), Level.FAILED: tr("FAILED")}
    width = max(map(len, words.values()))
    line = f"  {words[result.level]:{width}}  {shown(result.name)}: {shown(result.detail)}"
    return f"{line}\n  {'':{width}}  {shown(result.advice)}" if result.advice else line
