"""The short form of `python -m tests.benchmarks.link_soak`."""

from tests.support.two_pcs import TwoPcs


def test_two_pcs_never_overlap_through_a_cut_and_kills_and_export_the_same_files(tmp_path):
    with TwoPcs(tmp_path) as team:
        team.contend(10)
        for fault, pc in ((team.cut, 2), (team.kill, 1), (team.kill, 2)):
            fault(pc)
            team.contend(5)
        first, second = team.finish()
        assert team.overlaps() == []
        assert team.shown_as_logged and not team.lost_qsos()
    assert first == second
    assert sum(data.count(b"QSO: ") for data in first.values()) >= len(team.shown_as_logged)
