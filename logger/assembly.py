"""Puts a station together for a log: real or practice, alone or linked."""

from logger.clock import Clock
from logger.equipment import Equipment
from logger.logbook import Logbook
from logger.preferences import Preferences
from logger.station import Station
from logger.station_file import StationSettings


def assemble(
    logbook: Logbook,
    settings: StationSettings,
    preferences: Preferences,
    clock: Clock | None = None,
) -> Station:
    """A station that is not started yet. A practice log never sees `settings`."""
    if logbook.practice:
        from logger.practice import practice_station

        return practice_station(logbook, preferences, clock)
    return Station(logbook, Equipment.real(settings), preferences, clock)
