"""The recording's coverage in words and tables, for the sheet and for two plain files."""

import csv
import io
from collections.abc import Iterator, Mapping
from datetime import timedelta
from pathlib import Path

from logger.hand_in.coverage import Coverage
from logger.language import shown, tr
from logger.times import hours, time_of
from resources.common.text import decimal, say

INDEX = "audio-index.csv"
COVERAGE = "audio-coverage.txt"

_INDEX_COLUMNS = "utc my_call call khz mode radio audio file position seconds"

Names = Mapping[Path, str]


def index_file(coverage: Coverage, names: Names) -> bytes:
    text = io.StringIO()
    table = csv.writer(text)
    table.writerow(_INDEX_COLUMNS.split())
    for place in coverage.places:
        qso, where = place.qso, ("", "", "")
        if place.file:
            where = names[place.file], hours(place.seconds), f"{place.seconds:.1f}"
        kilohertz = coverage.contest.whole_kilohertz(qso.frequency)
        what = (qso.my_call, qso.call, kilohertz, qso.mode, qso.radio or "")
        table.writerow((f"{qso.time:%Y-%m-%dT%H:%M:%SZ}", *what, place.heard, *where))
    return text.getvalue().encode()


def findings(coverage: Coverage) -> Iterator[tuple[str, bool]]:
    """A sentence on the QSOs and one on each radio's time, each with whether it is too much."""
    percent = coverage.missing_percent
    sentence, over = _against_limit(
        coverage,
        percent,
        say(
            "QSOs without audio: {missing} of {total} ({percent}%)",
            missing=coverage.missing_qsos,
            total=len(coverage.places),
            percent=decimal(percent, 2),
        ),
    )
    rules = coverage.contest.rules.audio
    # Rules that ask for a recording and name no limit strike every QSO that it lacks.
    yield sentence, over or (rules.required and rules.missing_percent is None and percent > 0)
    for radio in coverage.radios:
        missing = coverage.missing_time(radio)
        percent = 100 * (missing / coverage.period)
        yield _against_limit(
            coverage,
            percent,
            say(
                "Time without audio of radio {radio}: {missing} of {total} ({percent}%)",
                radio=radio,
                missing=_length(missing),
                total=_length(coverage.period),
                percent=decimal(percent, 2),
            ),
        )


def outage_titles() -> tuple[str, ...]:
    return tr("File"), tr("From"), tr("To"), tr("Length"), tr("Radio"), tr("Cause")


def outage_rows(coverage: Coverage, names: Names) -> list[tuple[str, ...]]:
    return [
        (
            names[track.parts[0].path],
            time_of(coverage.contest, outage.start),
            time_of(coverage.contest, outage.end),
            _length(outage.end - outage.start),
            str(outage.radio or (2 if track.second else "1, 2")),
            shown(outage.cause),
        )
        for track in coverage.tracks
        for outage in coverage.outages(track)
    ]


def coverage_file(coverage: Coverage, names: Names, remarks: list[str]) -> bytes:
    contest = coverage.contest
    lines = [f"{contest.call} {contest.rules.id} {contest.start:%Y-%m-%d %H:%M} UTC", ""]
    lines += map(shown, (*(sentence for sentence, _ in findings(coverage)), *remarks))
    if outages := outage_rows(coverage, names):
        rows = [outage_titles(), *outages]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines += ["", tr("Outages, UTC")]
        lines += ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    elif coverage.tracks:
        lines.append(tr("There were no outages."))
    # The mark and the line ends are for Notepad on a judge's old PC.
    return "\r\n".join([*lines, ""]).encode("utf-8-sig")


def _length(span: timedelta) -> str:
    return hours(round(span.total_seconds()))


def _against_limit(coverage: Coverage, percent: float, finding: str) -> tuple[str, bool]:
    limit = coverage.contest.rules.audio.missing_percent
    if limit is None:
        return finding, False
    if percent > limit:
        return say("{finding}: OVER the limit of {limit}%", finding=finding, limit=limit), True
    return say("{finding}: within the limit of {limit}%", finding=finding, limit=limit), False
