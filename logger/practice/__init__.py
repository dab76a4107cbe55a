"""Practice: the same station on two simulated radios."""

from logger.practice.simulation import new_practice_log, practice_station

__all__ = ["new_practice_log", "practice_station"]
