"""The dress rehearsal with tours of one minute. `python -m tests.rehearsal` is the whole one."""

import re

from tests.rehearsal.audit import Audit
from tests.rehearsal.director import rehearse
from tests.rehearsal.plan import Plan


def spoil(stick):
    """Drop a QSO from a report, and put all the others three seconds late in the index."""
    report = next(path for path in sorted(stick.glob("*.cbr")) if b"\nQSO:" in path.read_bytes())
    report.write_bytes(re.sub(rb"\nQSO:.*", b"", report.read_bytes(), count=1))
    index = stick / "audio-index.csv"
    index.write_text(re.sub(r"(?m)\d+(?=\.\d$)", lambda s: str(int(s[0]) + 3), index.read_text()))


def test_a_cut_cable_and_two_kills_cost_no_qso_no_overlap_and_no_undeclared_audio(tmp_path):
    outcome = rehearse(Plan(qsos=16, tour_minutes=1, speed=12, outage=1), tmp_path)
    audit = Audit(outcome)
    assert audit.problems == []
    assert len(outcome.faults) == 3
    assert audit.figures["QSOs found in the audio"] > 0
    # Only the first fault is sure to fall inside the period on a loaded machine.
    assert audit.figures["declared outages"] > 0

    spoil(outcome.stick)
    figures = Audit(outcome).figures
    assert figures["files without a right sum"] == 2
    assert figures["QSOs lost"] == 1
    assert figures["QSOs not at their place in the audio"] + figures["QSOs too far from it"] > 0
