"""Recovering a team's envelope from its files, which name no tours."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import combinations

from exchange.contest import Contest
from exchange.formats.logfile import LogFile
from exchange.model import Qso, TourCall


def recover_envelope(contest: Contest, logs: Sequence[LogFile]) -> tuple[TourCall, ...]:
    """Give the calls, in the order they were used, the tours that hold most of their QSOs."""
    for log in logs:
        if log.entry.envelope:
            return log.entry.envelope
    headers = list(dict.fromkeys(log.entry.call for log in logs if log.entry.call))
    by_call: defaultdict[str, list[Qso]] = defaultdict(list)
    for qso in (record.qso for log in logs for record in log.records):
        if qso.my_call in headers or (qso.my_call and "code" in qso.sent):
            by_call[qso.my_call].append(qso)
    calls = _team_calls(contest, by_call, headers)
    fit = {call: _fit(contest, by_call[call]) for call in calls}
    numbers = range(len(contest.tours))
    best = max(
        combinations(numbers, len(calls)),
        key=lambda tours: sum(fit[call][tour] for call, tour in zip(calls, tours, strict=True)),
    )
    lines = {tour: _line(call, by_call[call]) for call, tour in zip(calls, best, strict=True)}
    # The file of a tour without QSOs has only its call to show.
    idle = (TourCall(call) for call in headers if call not in by_call)
    envelope = tuple(lines.get(tour) or next(idle, TourCall()) for tour in numbers)
    return envelope if any(line.call for line in envelope) else ()


def _team_calls(contest: Contest, by_call: dict[str, list[Qso]], headers: list[str]) -> list[str]:
    """The calls that have a file or lead a tour, by time. A mistyped call does neither."""
    use = Counter((contest.tour_at(qso.time), call) for call in by_call for qso in by_call[call])
    leaders = {tour: call for (tour, call), _ in reversed(use.most_common()) if tour}
    calls = [call for call in by_call if call in headers or call in leaders.values()]
    calls.sort(key=lambda call: len(by_call[call]), reverse=True)

    def median_time(call: str) -> float:
        times = sorted(qso.time.timestamp() for qso in by_call[call])
        return times[len(times) // 2]

    return sorted(calls[: len(contest.tours)], key=median_time)


def _fit(contest: Contest, qsos: list[Qso]) -> list[float]:
    """How well a call's QSOs fit each tour. One just after a change fits both sides of it."""
    fit = [0.0] * len(contest.tours)
    overrun = contest.rules.schedule.overrun_minutes * 60
    for qso in qsos:
        if tour := contest.tour_at(qso.time):
            fit[tour.number - 1] += 1
            if tour.number > 1 and (qso.time - tour.start).total_seconds() < overrun:
                fit[tour.number - 2] += 0.9
    return fit


def _line(call: str, qsos: list[Qso]) -> TourCall:
    codes = Counter(qso.sent["code"] for qso in qsos if "code" in qso.sent)
    return TourCall(call, max(codes, key=codes.__getitem__, default=""))
