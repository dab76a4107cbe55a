"""Puts a station together for a log: real or practice, alone or linked."""

from logger.clock import Clock
from logger.diagnostics import CatLog, FaultLog, StartCheck, TransmitTests
from logger.equipment import Equipment
from logger.link import linked_station
from logger.settings import Preferences, StationSettings
from logger.shack import Broadcast, Rotator, Rtty, Scoreboard
from logger.station import Backups, Station
from logger.storage import Logbook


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
    build = linked_station if settings.link else Station
    station = build(logbook, Equipment.real(settings), preferences, clock)
    station.add(Backups(station))
    station.add(StartCheck(station))
    station.add(TransmitTests(station))
    station.add(CatLog())
    station.add(FaultLog(logbook))
    if settings.rotator:
        station.add(Rotator(station, settings.rotator))
    if Rtty.is_wanted(station):
        station.add(Rtty(station))
    if settings.n1mm_udp:
        station.add(Broadcast(station))
    # Two linked PCs have one score between them.
    if settings.scoreboard and settings.first_radio == 1:
        station.add(Scoreboard(station, settings.scoreboard))
    return station
