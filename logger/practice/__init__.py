"""Practice: the same station on two simulated radios, with a band full of simulated stations."""

from logger.practice.logs import new_practice_log
from logger.practice.simulation import practice_station

__all__ = ["new_practice_log", "practice_station"]
