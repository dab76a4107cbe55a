"""The dress rehearsal with tours of one minute. `python -m tests.rehearsal` is the whole one."""

from tests.rehearsal.audit import Audit
from tests.rehearsal.director import rehearse
from tests.rehearsal.plan import Plan


def test_a_cut_cable_and_two_kills_cost_no_qso_no_overlap_and_no_undeclared_audio(tmp_path):
    outcome = rehearse(Plan(qsos=24, tour_minutes=1, speed=12, outage=1), tmp_path)
    audit = Audit(outcome)
    assert audit.problems == []
    assert all(pc.logged for pc in outcome.pcs)
    assert audit.figures["QSOs found in the audio"] > 0
    assert audit.figures["declared outages"] >= 3
