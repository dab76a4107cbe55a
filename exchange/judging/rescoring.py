"""The confirmed score: the operators' own scorer over what is left, less the penalties."""

from collections import defaultdict
from fractions import Fraction

from exchange.appraisal import Status
from exchange.bands import Mode
from exchange.judging.decisions import Penalty
from exchange.judging.findings import Finding
from exchange.judging.model import Entrant, Line, Part
from exchange.model import Qso
from exchange.scoring import Scored, Scorer, Totals

_BY_STATUS = {
    Status.DUPE: Finding.DUPE,
    Status.OUT_OF_PERIOD: Finding.OUT_OF_PERIOD,
    Status.INVALID: Finding.INVALID,
}


def rescore(entrant: Entrant, penalties: list[Penalty]) -> None:
    claimed = Scorer(entrant.contest, (line.qso for line in entrant.lines))
    confirmed = Scorer(entrant.contest, (_scored(line) for line in entrant.lines if line.counts))
    for line in entrant.lines:
        if line.counts:
            result = confirmed.result(line.qso.id)
            line.points = result.points
            if result.status is not Status.OK:
                _overrule(line, result)
        elif not line.slips and not line.decision:
            result = claimed.result(line.qso.id)
            # A repeat is a dupe only while the QSO before it still counts.
            if result.status is Status.DUPE:
                result = confirmed.assess(line.qso)
            if result.status is not Status.OK:
                _overrule(line, result)
    entrant.claimed, entrant.confirmed = claimed.totals, confirmed.totals
    entrant.penalties = [(penalty, _cost(penalty, confirmed)) for penalty in penalties]
    if not entrant.check_log and not entrant.disqualification:
        entrant.score = max(0, confirmed.totals.score - sum(cost for _, cost in entrant.penalties))
        entrant.parts = _parts(entrant)


def _scored(line: Line) -> Qso:
    return line.corrected or line.qso


def _overrule(line: Line, result: Scored) -> None:
    line.finding = _BY_STATUS[result.status]
    if result.status is Status.INVALID:
        line.warnings = result.warnings


def _cost(penalty: Penalty, scorer: Scorer) -> int:
    """Each penalty is a share of the score before any other, so their order does not matter."""
    base = scorer.totals.score
    if penalty.tour:
        tour = scorer.tally(tour=penalty.tour)
        base = tour.points * (tour.multipliers if scorer.contest.rules.scoring.multipliers else 1)
    return int(base * Fraction(str(penalty.percent)) / 100 + Fraction(1, 2))


def _parts(entrant: Entrant) -> dict[Part, Totals]:
    """The score on each band or mode, as if its QSOs were the whole log."""
    rules = entrant.contest.rules
    if not rules.judging.also_ranked_by:
        return {}
    parts: defaultdict[Part, list[Qso]] = defaultdict(list)
    for qso in (_scored(line) for line in entrant.lines if line.counts):
        mode = Mode.PH if qso.mode.is_phone else qso.mode
        if part := qso.band if rules.judging.also_ranked_by == "band" else mode:
            parts[part].append(qso)
    total = entrant.confirmed.qsos
    needed = rules.scoring.other_mode_percent if rules.judging.also_ranked_by == "mode" else 0
    return {
        part: Scorer(entrant.contest, qsos).totals
        for part, qsos in parts.items()
        if 100 * (total - len(qsos)) >= needed * total
    }
