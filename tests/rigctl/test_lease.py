from collections import Counter

import pytest

from rigctl import Policy, lease
from rigctl.lease import GRACE, LEASE, PAUSE, SILENCE, UNKEY, Denial, Lease, Standing
from tests.support.lease_world import World

STEP = 0.02


def test_a_million_steps_of_delay_loss_reordering_pauses_and_restarts_have_one_holder():
    seen = sum((World(seed).run(100_000) for seed in range(10)), Counter())
    assert seen["steps"] == 1_000_000
    assert seen["two holders"] == 0
    assert min(seen["starts"], seen["pauses"]) > 1000
    assert min(seen[f"turns of PC {pc}, granted"] for pc in (1, 2)) > 500
    assert min(seen[f"turns of PC {pc}, taken over"] for pc in (1, 2)) > 50
    assert seen["turns of PC 1, alone"] > 200
    assert seen["turns of PC 2, alone"] == 0


class Forgetful(Lease):
    def wake(self, now):
        pass


class Gullible(Lease):
    def _answers_us(self, beat, now):
        return True


def finds_two_holders(kind=Lease):
    return any(World(seed, kind).run(20_000)["two holders"] for seed in range(30))


@pytest.mark.parametrize("kind", [Forgetful, Gullible])
def test_the_simulation_catches_a_lease_that_ignores_pauses_or_trusts_late_grants(kind):
    assert finds_two_holders(kind)


def test_the_simulation_catches_a_lease_that_leaves_no_time_to_unkey(monkeypatch):
    monkeypatch.setattr(lease, "UNKEY", 0.5)
    assert finds_two_holders()


class Cable:
    """Two leases on one clock. `verdicts` keeps each PC's latest."""

    def __init__(self, policy=Policy.FIRST):
        self.now, self.policy, self.whole = 0.0, policy, True
        self.pcs, self.claims, self.verdicts, self.beats = {}, {}, {}, {1: [], 2: []}
        self.restart(1)
        self.restart(2)
        self.run(LEASE + UNKEY)

    def restart(self, pc):
        self.pcs[pc] = Lease(pc, f"{pc} since {self.now}", self.policy, self.now)
        self.claims[pc], self.verdicts[pc] = 0, None

    def run(self, seconds, pcs=(1, 2)):
        for _ in range(round(seconds / STEP)):
            self.now += STEP
            for pc in pcs:
                verdict, beat = self.pcs[pc].step(self.claims[pc], True, self.now)
                self.verdicts[pc] = verdict or self.verdicts[pc]
                if beat:
                    self.beats[pc].append(beat)
                if beat and self.whole and 3 - pc in pcs:
                    self.pcs[3 - pc].hear(beat, self.now)

    def holds(self, pc):
        return isinstance(self.verdicts[pc], float) and self.verdicts[pc] > self.now

    def standings(self):
        return self.pcs[1].standing, self.pcs[2].standing


@pytest.mark.parametrize("holder", [1, 2])
@pytest.mark.parametrize(
    ("policy", "holders", "newcomers"),
    [
        (Policy.FIRST, None, Denial.BUSY),
        (Policy.LAST, Denial.DISPLACED, None),
        (Policy.QUEUE, None, None),
    ],
)
def test_the_policy_says_who_gives_way_and_the_turn_passes_when_let_go(
    holder, policy, holders, newcomers
):
    cable, newcomer = Cable(policy), 3 - holder
    cable.claims[holder] = 1
    cable.run(3 * STEP)
    assert cable.holds(holder)
    cable.claims[newcomer] = 1
    cable.run(GRACE + 2 * LEASE)
    assert cable.verdicts[holder] is holders if holders else cable.holds(holder)
    assert cable.verdicts[newcomer] is newcomers
    cable.claims[holder] = 0
    cable.run(3 * STEP)
    assert cable.holds(newcomer)


def test_a_message_of_the_first_pc_goes_on_through_a_cut():
    cable = Cable()
    cable.claims[1] = 1
    cable.run(0.5)
    cable.whole = False
    for _ in range(200):
        cable.run(STEP)
        assert cable.verdicts[1] > cable.now + 0.3
    assert cable.standings() == (Standing.ALONE, Standing.BLOCKED)


def test_replayed_beats_neither_grant_nor_restore_the_link():
    cable = Cable()
    cable.claims[2] = 1
    cable.run(0.5)
    cable.whole = False
    cable.restart(2)
    cable.claims[2] = 1
    for beat in cable.beats[1]:
        cable.pcs[2].hear(beat, cable.now)
        assert cable.pcs[2].step(1, True, cable.now).verdict is Denial.BLOCKED


@pytest.mark.parametrize("restarted", [True, False])
def test_the_first_pc_comes_back_blocked_from_a_restart_or_a_pause(restarted):
    cable = Cable()
    cable.whole = False
    cable.run(SILENCE + STEP)
    assert cable.pcs[1].standing is Standing.ALONE
    cable.run(PAUSE + 0.1, pcs=[2])
    cable.pcs[2].take_over(cable.now)
    if restarted:
        cable.restart(1)
    cable.run(10)
    assert cable.standings() == (Standing.BLOCKED, Standing.ALONE)


def test_two_pcs_that_were_both_taken_over_stop_as_soon_as_they_meet():
    cable = Cable(Policy.QUEUE)
    cable.whole = False
    cable.restart(1)
    cable.run(SILENCE + STEP)
    for pc in (1, 2):
        cable.pcs[pc].take_over(cable.now)
        cable.claims[pc] = 1
    cable.run(LEASE + UNKEY + 0.1)
    assert cable.holds(1) and cable.holds(2)
    cable.whole = True
    cable.run(0.3)
    assert cable.verdicts == {1: Denial.BUSY, 2: Denial.BUSY}
    assert not any(each.taken_over for each in cable.pcs.values())
