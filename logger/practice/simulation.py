"""A practice log, and the simulated radios that it runs on."""

from datetime import UTC, datetime

from audio import DEFAULT_OUTPUT, SimulatedReceiver
from exchange import Contest, Entry, Rules, parse_envelope
from exchange.header import default_group
from logger.clock import Clock
from logger.equipment import Equipment
from logger.folders import data_folder
from logger.logbook import Logbook
from logger.preferences import Preferences
from logger.station import Station
from logger.station_file import StationSettings
from rigctl import SimulatedRadio

_CALL = "R3AA"
_EXCHANGE = {"zone": "29", "oblast": "MA", "locator": "KO85TS", "square": "KO85"}


def new_practice_log(rules: Rules) -> Logbook:
    """A log of a contest that begins this minute."""
    now = datetime.now(UTC)
    entry = Entry(call=_CALL, group=default_group(_CALL, rules))
    if rules.schedule.envelope:
        lines = "R55AA:XYZ,R56BB:KLM,R57CC:QWE,R58DD:ABC"
        entry = Entry(call=_CALL, group=entry.group, envelope=parse_envelope(lines, rules))
    else:
        kinds = (next(k for k in slot if k in _EXCHANGE) for slot in rules.exchange.own_slots)
        entry = Entry(call=_CALL, group=entry.group, exchange={k: _EXCHANGE[k] for k in kinds})
    path = data_folder() / "practice" / f"{rules.id}-{now:%Y%m%d-%H%M%S}.efir"
    contest = Contest(rules, now.replace(second=0, microsecond=0), entry)
    return Logbook.create(path, contest, practice=True)


def practice_station(logbook: Logbook, preferences: Preferences, clock: Clock | None) -> Station:
    bands = logbook.contest.bands
    receivers = {number: SimulatedReceiver() for number in (1, 2)}
    radios = {
        number: SimulatedRadio(
            bands[(number - 1) % len(bands)].nominal + 25_000,
            on_cw=receiver.sidetone,
            on_stop=receiver.stop_sidetone,
        )
        for number, receiver in receivers.items()
    }
    settings = StationSettings(headphones=DEFAULT_OUTPUT)
    return Station(logbook, Equipment(settings, radios, receivers), preferences, clock)
