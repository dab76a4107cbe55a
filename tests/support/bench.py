"""A station on simulated radios with a clock that the test sets, for desk and window tests."""

import time
from contextlib import ExitStack
from datetime import UTC, datetime, timedelta

from exchange import Contest, Entry, Mode, Qso, load_rules, parse_envelope, parse_own_exchange
from exchange.entry.header import default_group
from logger.clock import Clock
from logger.equipment.inventory import Equipment
from logger.settings.preferences import Preferences
from logger.settings.station_file import StationSettings
from logger.station.station import Station
from logger.storage.logbook import Logbook, new_id
from rigctl import SimulatedRadio, TxState
from tests.support.seat import Seat
from tests.support.waiting import wait_until

START = datetime(2027, 7, 17, 7, 0, tzinfo=UTC)
ENVELOPE = "R55AA:XYZ,R56BB:KLM,R57CC:QWE,R58DD:ABC"


def contest_of(name="rrtc-onsite", call="R3AA", exchange=None, start=START):
    rules = load_rules(name)
    if rules.schedule.envelope:
        return Contest(rules, start, Entry(call=call, envelope=parse_envelope(ENVELOPE, rules)))
    kinds = rules.exchange.kinds
    usual = "LO43RA" if "locator" in kinds else "MA" if "oblast" in kinds else "29"
    own = parse_own_exchange(exchange or usual, rules, call)
    return Contest(rules, start, Entry(call=call, exchange=own, group=default_group(call, rules)))


def qso(call="UA3AZZ", minute=1, **changes):
    usual = {
        "id": new_id(),
        "time": START + timedelta(minutes=minute),
        "frequency": 14_025_000,
        "mode": Mode.CW,
        "received": {"rst": "599", "zone": "29"},
        "my_call": "R55AA",
        "sent": {"rst": "599", "code": "XYZ"},
    }
    return Qso(call=call, **usual | changes)


class SetClock(Clock):
    """Runs at the real rate from wherever it was last set."""

    def __init__(self, now=START + timedelta(minutes=1)):
        super().__init__(system=lambda: self._base + timedelta(seconds=time.monotonic()))
        self.set(now)

    def set(self, now):
        self._base = now - timedelta(seconds=time.monotonic())


class Bench(Seat):
    """`sent[radio]` is the CW that each simulated radio was given."""

    def __init__(
        self, folder, contest=None, *, qsos=(), settings=None, sources=None, speakers=None, kHz=()
    ):
        contest = contest or contest_of()
        bands = contest.bands
        kHz = kHz or [bands[n % len(bands)].low / 1000 + 25 for n in (0, 1)]
        self.clock = SetClock(contest.start + timedelta(minutes=1))
        self.sent = {1: [], 2: []}
        self.radios = {
            n: SimulatedRadio(
                round(kHz[n - 1] * 1000),
                wpm=60,
                on_cw=lambda text, wpm, n=n: self.sent[n].append(text.strip()),
            )
            for n in (1, 2)
        }
        self.pump = lambda: None
        self._stack = ExitStack()
        path = folder / "test.efir"
        self.logbook = self._stack.enter_context(
            Logbook.open(path) if path.exists() else Logbook.create(path, contest, qsos)
        )
        equipment = Equipment(
            settings or StationSettings(), self.radios, sources or {}, speakers or {}
        )
        super().__init__(Station(self.logbook, equipment, Preferences(), self.clock))

    def __enter__(self):
        self._stack.enter_context(self.station)
        radios = self.station.radios
        self.until(lambda: all(r.frequency_hz and r.mode for r in radios.status.radios))
        self.until(lambda: all(r.state is TxState.RECEIVING for r in radios.status.radios))
        return self

    def __exit__(self, *_):
        self._stack.close()

    def until(self, condition):
        def after_a_tick():
            self.station.tick()
            self.pump()
            return condition()

        wait_until(after_a_tick, pause=0.005, explain=self.banners)

    def finish_sending(self):
        self.until(lambda: not self.desk.sender.busy)
