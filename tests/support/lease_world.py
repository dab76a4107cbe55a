"""Two leases in a seeded world of delay, loss, reordering, pauses and restarts.

The judge is the world's own record of when each radio may be on the air. A radio goes on at any
permit and stays on until its gate lets go, or until a slow watchdog stops it after the permit.
"""

import heapq
import math
import random
from collections import Counter

from rigctl import Policy
from rigctl.lease import Denial, Lease, Standing

SLOWEST_UNKEY = 1.4
LOOKS_DEAD_AFTER = 2.5


class Pc:
    def __init__(self, number):
        self.number = number
        self.lease = None
        self.off_at = self.stopped_at = self.resumes_at = 0.0
        self.claim = self.claims = 0
        self.safe = True
        self.inbox = []

    def clock(self, now):
        return self.zero + now * self.rate


class World:
    def __init__(self, seed, lease=Lease):
        self.random = random.Random(seed)
        self.seen = Counter()
        self.now = 0.0
        self.pcs = Pc(1), Pc(2)
        self._lease = lease
        self._policy = list(Policy)[seed % len(Policy)]
        self._change_weather()

    def run(self, steps):
        """One step is one call of `Lease.step`."""
        chance = self.random.random
        while self.seen["steps"] < steps:
            self.now += chance() * 0.05
            if chance() < 0.003:
                self._change_weather()
            pc, other = self.pcs if chance() < 0.5 else reversed(self.pcs)
            if self.now >= pc.resumes_at:
                self._live(pc, other)
        return self.seen

    def _change_weather(self):
        choice = self.random.choice
        self._loss = dict.fromkeys((1, 2), choice((0, 0, 0, 0.3, 0.8, 1, 1)))
        if self.random.random() < 0.15:
            self._loss[choice((1, 2))] = choice((0, 1))
        self._delay = choice((0.001, 0.001, 0.05, 0.4, 3))

    def _live(self, pc, other):
        now, chance = self.now, self.random.random
        if pc.lease is None:
            self._boot(pc)
        if chance() < 0.003:
            self._stop(pc)
            return
        while pc.inbox and pc.inbox[0][0] <= now:
            pc.lease.hear(heapq.heappop(pc.inbox)[2], pc.clock(now))
        other_is_dead = other.stopped_at + LOOKS_DEAD_AFTER < now < other.resumes_at
        if other_is_dead and chance() < 0.03:
            pc.lease.take_over(pc.clock(now))
        self._operate(pc)
        safe = pc.safe and (bool(pc.claim) or now >= pc.off_at)
        verdict, beat = pc.lease.step(pc.claim, safe, pc.clock(now))
        self.seen["steps"] += 1
        self._obey(pc, other, verdict)
        for _ in range(beat is not None and 1 + (chance() < 0.05)):
            if chance() >= self._loss[pc.number]:
                delay = chance() * (20 if chance() < 0.02 else self._delay)
                heapq.heappush(other.inbox, (now + delay, chance(), beat))

    def _boot(self, pc):
        pc.zero, pc.rate = self.random.uniform(0, 50), self.random.uniform(0.99, 1.01)
        self.seen["starts"] += 1
        pc.claim = pc.claims = 0
        pc.lease = self._lease(
            pc.number, str(self.seen["starts"]), self._policy, pc.clock(self.now)
        )

    def _stop(self, pc):
        pc.stopped_at = self.now
        pc.resumes_at = self.now + self.random.choice((0.3, 1.9, 4, 20)) * self.random.random()
        if self.random.random() < 0.5:
            pc.lease = None
        else:
            self.seen["pauses"] += 1

    def _operate(self, pc):
        chance = self.random.random()
        if chance > (0.998 if pc.safe else 0.95):
            pc.safe = not pc.safe
        elif not pc.claim and chance < 0.15 and self.now >= pc.off_at:
            pc.claim = pc.claims = pc.claims + 1
        elif pc.claim and chance < 0.04:
            # The gate ends a claim only when it has read the radio back as receiving.
            pc.claim, pc.off_at = 0, min(pc.off_at, self.now)

    def _obey(self, pc, other, verdict):
        if verdict is None or isinstance(verdict, Denial):
            return
        until = (verdict - pc.zero) / pc.rate
        if until <= self.now:
            return
        if self.now >= pc.off_at:
            alone = pc.lease.standing is Standing.ALONE
            how = "taken over" if pc.lease.taken_over else "alone" if alone else "granted"
            self.seen[f"turns of PC {pc.number}, {how}"] += 1
        self.seen["two holders"] += self.now < other.off_at
        pc.off_at = max(pc.off_at, until + SLOWEST_UNKEY)
        assert math.isfinite(pc.off_at)
