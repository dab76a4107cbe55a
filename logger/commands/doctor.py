"""`efir doctor`: the settings dialog's tests, the transmit test and the problem report."""

import argparse
import sys
from collections import Counter
from contextlib import suppress

from exchange import InputError
from logger.checks import Level, Result, has_failure, outcome, results_of, store_run
from logger.commands import warn
from logger.diagnostics import (
    CONTENTS,
    QUESTION,
    StandaloneTest,
    check_target,
    radio_probes,
    software_probes,
    station_probes,
    write_report,
)
from logger.language import shown, tr
from logger.settings import Preferences, StationSettings, load_station
from logger.shack import cluster_probe, fldigi_probes, program_probes
from logger.system import Shutdown, default_station_file
from resources.common.text import message_of, say

CHECK_FAILED = 1
# A pipe from a Russian Windows may carry its answer in any of these.
_YES = {
    word.encode(encoding)
    for word in ("y", "yes", "д", "Д", "да", "Да", "ДА")
    for encoding in ("utf-8", "cp1251", "cp866")
}


def run(args: argparse.Namespace) -> int:
    results: list[Result] = []
    if args.report:
        check_target(args.report)
    try:
        return _examine(args, results)
    finally:
        # A station file that cannot be read is a problem to report like any other.
        if args.report:
            write_report(args.report, args.station or default_station_file(), results)
            _print(tr("The problem report is in {file}", file=args.report), shown(CONTENTS))


def _examine(args: argparse.Namespace, results: list[Result]) -> int:
    def show(result: Result) -> None:
        results.append(result)
        _print(_describe(result))

    settings = load_station(args.station)
    settings.use_hamlib()
    if args.transmit and not settings.radio:
        raise InputError(say("No radio is set up yet"))
    sections = [
        (tr("Radio {radio}", radio=number), radio_probes(radio) + fldigi_probes(radio))
        for number, radio in enumerate(settings.radio, settings.first_radio)
    ] or [(tr("No radio is set up yet"), software_probes())]
    sections.append((tr("Station"), station_probes(settings)))
    if others := program_probes(settings) + list(map(cluster_probe, _clusters())):
        sections.append((tr("Other programs"), others))
    for title, probes in sections:
        _print(title)
        for result in (result for probe in probes for result in probe()):
            show(result)
    counts = Counter(result.level for result in results)
    completed = True
    if args.transmit:
        measured, completed = _transmit(settings) if _user_agrees(settings) else ([], False)
        counts.update(result.level for result in measured)
    _print(
        tr(
            "Passed: {passed}. Warnings: {warnings}. Failed: {failed}.",
            passed=counts[Level.OK],
            warnings=counts[Level.WARNING],
            failed=counts[Level.FAILED],
        )
    )
    return CHECK_FAILED if counts[Level.FAILED] or not completed else 0


def _clusters() -> list[str]:
    try:
        address = Preferences.load().cluster
    except (InputError, OSError) as error:
        warn([message_of(error)])
        return []
    return [address] if address else []


def _user_agrees(settings: StationSettings) -> bool:
    _print(tr("Transmit test"), shown(QUESTION))
    if settings.link:
        _print(tr("The other PC's radio is not watched from here: see that it stays off the air."))
    print(tr("Transmit now? Ctrl+C stops at any moment. [y/N] "), end="", flush=True)
    answer = b""
    if sys.stdin:
        with suppress(OSError, ValueError):
            source = getattr(sys.stdin, "buffer", None)
            answer = source.readline() if source else sys.stdin.readline().encode()
    if not (sys.stdin and sys.stdin.isatty() and answer.endswith(b"\n")):
        _print("")
    agrees = answer.removeprefix(b"\xef\xbb\xbf").strip().lower() in _YES
    if not agrees:
        _print(tr("The test was not run, and nothing was transmitted."))
    return agrees


def _transmit(settings: StationSettings) -> tuple[list[Result], bool]:
    """The results, and whether the test was completed."""
    with Shutdown() as shutdown:
        test = StandaloneTest(settings, lambda result: _print(_describe(result)))
        run, interruption = test.run(stop=lambda: shutdown.requested)
        if interruption:
            _print(tr("The test was not completed: {why}", why=interruption))
        if not interruption or has_failure(results_of(run)):
            try:
                store_run(run)
            except InputError as error:
                warn([str(error)])
            _print(shown(outcome(run)))
        if interruption and shutdown.requested:
            raise KeyboardInterrupt
    return results_of(run), not interruption


def _print(*lines: str) -> None:
    """A closed terminal or pipe must neither pass for success nor cut the tidying up short."""
    with suppress(OSError):
        print(*lines, sep="\n", flush=True)


def _describe(result: Result) -> str:
    width = max(len(level.word) for level in Level)
    first, *more = shown(result.detail).split("\n")
    lines = [f"  {result.level.word:{width}}  {shown(result.name)}: {first}"]
    lines += [f"  {'':{width}}  {line}" for line in (*more, shown(result.advice)) if line]
    return "\n".join(lines)
