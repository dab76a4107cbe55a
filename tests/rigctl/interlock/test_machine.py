import pytest

from rigctl import Policy
from rigctl.interlock.commands import Drop, Key, Stop
from rigctl.interlock.inputs import Done, Halt, ReadBack, Ready, Request, Sensed, SetInService
from rigctl.interlock.machine import Interlock, Timing
from rigctl.interlock.refusals import Why


class Bench:
    def __init__(self, policy):
        self.machine = Interlock({1: Sensed.RX, 2: Sensed.RX}, policy, Timing())
        self.now = 0.0
        self.tell(Ready(True))
        self.wait(0)

    def tell(self, event):
        return self.machine.handle(event, self.now)

    def read(self, radio, sensed):
        return self.tell(ReadBack(radio, self.machine.radios[radio].epoch, sensed))

    def done(self, radio):
        return self.tell(Done(radio, self.machine.radios[radio].epoch))

    def wait(self, seconds, first=Sensed.RX, second=Sensed.RX):
        self.now += seconds
        return self.read(2, second) + self.read(1, first)


def keys(commands):
    return [command.ticket for command in commands if isinstance(command, Key)]


def test_first_refuses_the_newcomer():
    bench = Bench(Policy.FIRST)
    assert keys(bench.tell(Request(1, 1))) == [1]
    assert bench.tell(Request(2, 2)) == [Drop(2, Why.BUSY)]


def test_first_lets_a_message_wait_for_a_stop_that_is_under_way():
    bench = Bench(Policy.FIRST)
    bench.tell(Request(1, 1))
    bench.tell(Halt(Why.CANCELLED))
    assert bench.tell(Request(2, 2)) + bench.done(1) + bench.wait(0.01) == []
    assert keys(bench.wait(0.03)) == [2]


def test_last_stops_the_other_radio_and_drops_what_was_to_follow():
    bench = Bench(Policy.LAST)
    bench.tell(Request(1, 1))
    bench.tell(Request(1, 2))
    assert bench.tell(Request(2, 3)) == [Drop(2, Why.DISPLACED), Stop(1, 2, Why.DISPLACED)]
    assert bench.done(1) + bench.wait(0.1, Sensed.TX) + bench.wait(0.01) == []
    assert keys(bench.wait(0.03)) == [3]


def test_a_queued_message_expires_but_a_follow_on_does_not():
    bench = Bench(Policy.QUEUE)
    for ticket, radio in enumerate((1, 2, 1), 1):
        bench.tell(Request(radio, ticket))
    assert bench.wait(11, Sensed.TX) == [Drop(2, Why.EXPIRED)]
    assert keys(bench.done(1)) == [3]


@pytest.mark.parametrize("policy", Policy)
def test_a_follow_on_outlasts_a_long_hold_that_ends_by_release(policy):
    """RTTY and voice messages end in this way."""
    bench = Bench(policy)
    bench.tell(Request(1, 1))
    bench.tell(Request(1, 2))
    assert bench.wait(11, Sensed.TX) == []
    assert bench.tell(Halt(Why.RELEASED, ticket=1)) == [Stop(1, 2, Why.RELEASED)]
    assert bench.wait(0.1, Sensed.TX) == []
    assert keys(bench.done(1)) == [2]


def test_a_follow_on_goes_before_the_other_radios_message():
    bench = Bench(Policy.QUEUE)
    for ticket, radio in enumerate((1, 2, 1), 1):
        bench.tell(Request(radio, ticket))
    assert keys(bench.done(1)) == [3]


def test_an_old_reading_of_the_other_radio_is_not_enough():
    bench = Bench(Policy.FIRST)
    bench.now += 0.5
    assert bench.tell(Request(1, 1)) == []
    assert keys(bench.read(2, Sensed.RX)) == [1]


def test_a_gap_in_a_foreign_signal_does_not_free_the_turn():
    bench = Bench(Policy.QUEUE)
    bench.read(2, Sensed.TX)
    assert bench.tell(Request(1, 1)) + bench.wait(0.3) + bench.wait(0.1, second=Sensed.TX) == []
    assert bench.wait(0.3) == []
    assert keys(bench.wait(0.3)) == [1]


@pytest.mark.parametrize(("sensed", "sent"), [(Sensed.UNKNOWN, [1]), (Sensed.TX, [])])
def test_out_of_service_excuses_silence_but_not_a_signal(sensed, sent):
    bench = Bench(Policy.FIRST)
    bench.tell(SetInService(2, False))
    bench.read(2, sensed)
    assert keys(bench.tell(Request(1, 1))) == sent


def test_follow_ons_do_not_extend_the_time_limit():
    bench = Bench(Policy.FIRST)
    bench.tell(Request(1, 1))
    bench.wait(59, Sensed.TX)
    bench.tell(Request(1, 2))
    assert keys(bench.done(1)) == [2]
    assert [command.why for command in bench.wait(2, Sensed.TX)] == [Why.TIME_LIMIT]
